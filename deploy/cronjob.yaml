# The nightly sweep on Kubernetes. This pod is the driver, and its service account must be able to manage pods.
# Set the image and the bucket, and put AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY in the secret genmatter-s3.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: genmatter-nightly
spec:
  schedule: "0 1 * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      # A unit has a deadline of its own. This one ends a night that hangs elsewhere, before the next is due.
      activeDeadlineSeconds: 82800
      # A second try computes only what is missing. A regression (1) or bad input (2) would only come again.
      backoffLimit: 2
      podFailurePolicy:
        rules:
          - action: FailJob
            onExitCodes: { operator: In, values: [1, 2] }
      template:
        spec:
          serviceAccountName: spark
          restartPolicy: Never
          containers:
            - name: driver
              image: example.org/genmatter:0.1.0
              command: [/opt/genmatter/deploy/nightly.sh, "s3a://bucket/DAVIS", "s3a://bucket/nightly"]
              resources:
                requests: { cpu: "2", memory: 4Gi }
              envFrom:
                - secretRef: { name: genmatter-s3 }
              env:
                - { name: MASTER, value: "k8s://https://kubernetes.default.svc" }
                - { name: IMAGE, value: "example.org/genmatter:0.1.0" }
                - { name: POD_IP, valueFrom: { fieldRef: { fieldPath: status.podIP } } }
                - { name: POD_NAME, valueFrom: { fieldRef: { fieldPath: metadata.name } } }
                - { name: NAMESPACE, valueFrom: { fieldRef: { fieldPath: metadata.namespace } } }
                - name: SUBMIT_OPTIONS
                  value: >-
                    --conf spark.driver.host=$(POD_IP)
                    --conf spark.kubernetes.driver.pod.name=$(POD_NAME)
                    --conf spark.kubernetes.namespace=$(NAMESPACE)
                    --conf spark.executor.instances=4
                    --conf spark.kubernetes.executor.secretKeyRef.AWS_ACCESS_KEY_ID=genmatter-s3:AWS_ACCESS_KEY_ID
                    --conf
                    spark.kubernetes.executor.secretKeyRef.AWS_SECRET_ACCESS_KEY=genmatter-s3:AWS_SECRET_ACCESS_KEY
