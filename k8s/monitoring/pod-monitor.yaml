apiVersion: monitoring.coreos.com/v1
kind: PodMonitor
metadata:
  name: sortie
spec:
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels: {app.kubernetes.io/name: sortie}
  podMetricsEndpoints:
    - port: http
      path: /q/metrics
      authorization:
        credentials: {name: sortie-metrics-key, key: key}
