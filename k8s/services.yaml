apiVersion: v1
kind: Service
metadata:
  name: sortie
spec:
  selector: {app.kubernetes.io/name: sortie}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: v1
kind: Service
metadata:
  name: sortie-instances
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: sortie}
  ports:
    - {name: http, port: 8080, targetPort: http}
