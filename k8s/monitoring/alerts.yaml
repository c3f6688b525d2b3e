apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: sortie
spec:
  groups:
    - name: sortie
      rules:
        - alert: SortieDown
          expr: absent(up{job="sortie"} == 1)
          for: 1m
          labels: {severity: critical}
          annotations:
            summary: No instance of Sortie answers.
        - alert: SortieInstanceDown
          expr: up{job="sortie"} == 0
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: "{{ $labels.pod }} does not answer, or refuses the metrics key."
        - alert: SortieFailingCalls
          expr: sum(rate(http_server_requests_seconds_count{job="sortie", status=~"5..", uri=~"/v1/.*"}[2m])) > 0
          for: 3m
          labels: {severity: critical}
          annotations:
            summary: Calls are failing. If the status is 503, check Kafka.
        - alert: SortieChannelStalled
          expr: max by (channel, cause) (sortie_channel_stalled_seconds) > 60
          labels: {severity: critical}
          annotations:
            summary: The {{ $labels.channel }} channel makes no progress ({{ $labels.cause }}). The log has the details.
        - alert: SortieFallingBehind
          expr: histogram_quantile(0.99, sum by (le) (rate(sortie_log_delay_seconds_bucket[5m]))) > 5
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: Events wait more than 5 s for a dispatcher. Add cores or instances.
        - alert: SortieSlowRoutes
          expr: histogram_quantile(0.99, sum by (le) (rate(sortie_event_to_route_seconds_bucket[5m]))) > 2.5
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: Routes are published more than 2.5 s after their events.
        # increase() misses what a new pod counts before its first scrape, so the next two rules also look for new series.
        - alert: SortieSearchesFailing
          expr: >-
            sum(increase(sortie_solve_failures_total[10m]) > 0
              or (sortie_solve_failures_total > 0 unless last_over_time(sortie_solve_failures_total[1h] offset 10m)))
          labels: {severity: warning}
          annotations:
            summary: A search threw or stalled. The last good plan stands, and the log has the cause.
        - alert: SortieRefusingRecords
          expr: >-
            sum by (topic) (increase(sortie_records_refused_total[10m]) > 0
              or (sortie_records_refused_total > 0 unless last_over_time(sortie_records_refused_total[1h] offset 10m)))
          labels: {severity: warning}
          annotations:
            summary: Records from {{ $labels.topic }} went to the dead-letter topic, with the reason in a header.
        - alert: SortieRequestsUnassigned
          expr: max by (operation) (sortie_requests_unassigned) > 0
          for: 30m
          labels: {severity: warning}
          annotations:
            summary: Operation {{ $labels.operation }} has had requests without a route for 30 minutes.
        - alert: SortieRouteStuck
          expr: max by (operation, vehicle, cause) (sortie_route_stuck) > 0
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: Vehicle {{ $labels.vehicle }} of {{ $labels.operation }} cannot be planned. Its state says why, under stuck.
