# Three instances on a Kafka cluster of your own. docs/deployment.md has the secrets to create first.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: sortie

labels:
  - pairs: {app.kubernetes.io/name: sortie}
    includeSelectors: true

resources:
  - statefulset.yaml
  - services.yaml
  - disruption-budget.yaml

# Needs the Prometheus Operator; remove it if the cluster has none.
components:
  - monitoring

images:
  - name: sortie
    newTag: 0.1.0

configMapGenerator:
  - name: sortie-settings
    envs: [settings.env]
