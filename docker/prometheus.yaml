global:
  scrape_interval: 15s

scrape_configs:
  - job_name: sortie
    metrics_path: /q/metrics
    authorization:
      credentials_file: /run/secrets/metrics-key
    static_configs:
      - targets: ["sortie:8080"]
