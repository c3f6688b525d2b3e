# A check without exp_alerts expects the alert to be silent.
rule_files: [rules.yaml]

tests:
  - name: a topic's first burst of dead letters
    interval: 1m
    input_series:
      - {series: 'sortie_records_refused_total{topic="sortie.requests"}', values: 0x15 7x30}
    alert_rule_test:
      - eval_time: 14m
        alertname: SortieRefusingRecords
      - eval_time: 17m
        alertname: SortieRefusingRecords
        exp_alerts:
          - exp_labels: {severity: warning, topic: sortie.requests}
            exp_annotations:
              summary: Records from sortie.requests went to the dead-letter topic, with the reason in a header.
      - eval_time: 30m
        alertname: SortieRefusingRecords

  - name: dead letters before a pod's first scrape
    interval: 1m
    input_series:
      - {series: 'sortie_records_refused_total{topic="sortie.requests"}', values: _x15 7x30}
    alert_rule_test:
      - eval_time: 17m
        alertname: SortieRefusingRecords
        exp_alerts:
          - exp_labels: {severity: warning, topic: sortie.requests}
            exp_annotations:
              summary: Records from sortie.requests went to the dead-letter topic, with the reason in a header.
      - eval_time: 30m
        alertname: SortieRefusingRecords

  - name: a gap in scraping is no new burst
    interval: 1m
    input_series:
      - {series: 'sortie_records_refused_total{topic="sortie.requests"}', values: 7x20 _x15 7x15}
    alert_rule_test:
      - eval_time: 40m
        alertname: SortieRefusingRecords

  - name: a failed search, at the start and later
    interval: 1m
    input_series:
      - {series: 'sortie_solve_failures_total', values: 1x20 2x20}
    alert_rule_test:
      - eval_time: 1m
        alertname: SortieSearchesFailing
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A search threw or stalled. The last good plan stands, and the log has the cause.
      - eval_time: 19m
        alertname: SortieSearchesFailing
      - eval_time: 22m
        alertname: SortieSearchesFailing
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A search threw or stalled. The last good plan stands, and the log has the cause.

  - name: one instance goes, and then the other
    interval: 1m
    input_series:
      - {series: 'up{job="sortie", pod="sortie-0"}', values: 1x2 0x20}
      - {series: 'up{job="sortie", pod="sortie-1"}', values: 1x12 0x10}
    alert_rule_test:
      - eval_time: 5m
        alertname: SortieInstanceDown
      - eval_time: 10m
        alertname: SortieInstanceDown
        exp_alerts:
          - exp_labels: {severity: warning, job: sortie, pod: sortie-0}
            exp_annotations:
              summary: sortie-0 does not answer, or refuses the metrics key.
      - eval_time: 10m
        alertname: SortieDown
      - eval_time: 15m
        alertname: SortieDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No instance of Sortie answers.

  - name: calls fail with 503, after others were refused with 422
    interval: 1m
    input_series:
      - {series: 'http_server_requests_seconds_count{job="sortie", status="422", uri="/v1/solve"}', values: 0+5x20}
      - {series: 'http_server_requests_seconds_count{job="sortie", status="503", uri="/v1/operations"}', values: _x10 5+5x10}
    alert_rule_test:
      - eval_time: 9m
        alertname: SortieFailingCalls
      - eval_time: 16m
        alertname: SortieFailingCalls
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Calls are failing. If the status is 503, check Kafka.

  - name: a channel stalls briefly, and then for long
    interval: 1m
    input_series:
      - {series: 'sortie_channel_stalled_seconds{channel="events", cause="denied"}', values: 0 20 0 30+60x3 0}
    alert_rule_test:
      - eval_time: 1m
        alertname: SortieChannelStalled
      - eval_time: 4m
        alertname: SortieChannelStalled
        exp_alerts:
          - exp_labels: {severity: critical, channel: events, cause: denied}
            exp_annotations:
              summary: The events channel makes no progress (denied). The log has the details.
      - eval_time: 7m
        alertname: SortieChannelStalled

  - name: events begin to wait in the log
    interval: 1m
    input_series:
      - {series: 'sortie_log_delay_seconds_bucket{le="1"}', values: 0+60x10 600x30}
      - {series: 'sortie_log_delay_seconds_bucket{le="15"}', values: 0+60x40}
      - {series: 'sortie_log_delay_seconds_bucket{le="+Inf"}', values: 0+60x40}
    alert_rule_test:
      - eval_time: 10m
        alertname: SortieFallingBehind
      - eval_time: 20m
        alertname: SortieFallingBehind
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Events wait more than 5 s for a dispatcher. Add cores or instances.

  - name: routes become slow
    interval: 1m
    input_series:
      - {series: 'sortie_event_to_route_seconds_bucket{le="1"}', values: 0+60x10 600x30}
      - {series: 'sortie_event_to_route_seconds_bucket{le="15"}', values: 0+60x40}
      - {series: 'sortie_event_to_route_seconds_bucket{le="+Inf"}', values: 0+60x40}
    alert_rule_test:
      - eval_time: 15m
        alertname: SortieSlowRoutes
      - eval_time: 25m
        alertname: SortieSlowRoutes
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Routes are published more than 2.5 s after their events.

  - name: a request stays without a route
    interval: 1m
    input_series:
      - {series: 'sortie_requests_unassigned{operation="quake"}', values: 0 2x40}
    alert_rule_test:
      - eval_time: 29m
        alertname: SortieRequestsUnassigned
      - eval_time: 32m
        alertname: SortieRequestsUnassigned
        exp_alerts:
          - exp_labels: {severity: warning, operation: quake}
            exp_annotations:
              summary: Operation quake has had requests without a route for 30 minutes.

  - name: a route is stuck for a moment, and then for long
    interval: 1m
    input_series:
      - {series: 'sortie_route_stuck{operation="quake", vehicle="t1", cause="infeasible"}', values: 1 stale _ 1x5 stale}
    alert_rule_test:
      - eval_time: 2m
        alertname: SortieRouteStuck
      - eval_time: 6m
        alertname: SortieRouteStuck
        exp_alerts:
          - exp_labels: {severity: critical, operation: quake, vehicle: t1, cause: infeasible}
            exp_annotations:
              summary: Vehicle t1 of quake cannot be planned. Its state says why, under stuck.
      - eval_time: 10m
        alertname: SortieRouteStuck
