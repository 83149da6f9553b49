# Spark, GenMatter and a CUDA build of PyTorch. From the checkout:
#   mvn -DskipTests package && docker build -f deploy/Dockerfile -t genmatter .
FROM apache/spark:4.1.3-scala2.13-java17-python3-ubuntu
USER 0

# The wheel brings libtorch and the CUDA 12.8 libraries. The host supplies only the driver.
RUN pip install --no-cache-dir --target /opt/python --index-url https://download.pytorch.org/whl/cu128 torch==2.7.1 \
    && printf '%s\n' /opt/python/nvidia/*/lib /opt/python/torch/lib >/etc/ld.so.conf.d/pytorch.conf \
    && ldconfig
# GKE mounts the driver and nvidia-smi under /usr/local/nvidia.
ENV PATH=$PATH:/usr/local/nvidia/bin \
    LD_LIBRARY_PATH=/usr/local/nvidia/lib64 \
    PYTORCH_LIBRARY_PATH=/opt/python/torch/lib \
    PYTORCH_VERSION=2.7.1 \
    PYTORCH_FLAVOR=cu128 \
    NVIDIA_DRIVER_CAPABILITIES=compute,utility \
    OPT_OUT_TRACKING=true \
    DJL_OFFLINE=true \
    DJL_CACHE_DIR=/tmp/djl \
    GENMATTER_MODELS=/tmp/models \
    JAVA_TOOL_OPTIONS=-Dorg.bytedeco.javacpp.cachedir=/tmp/javacpp

COPY jobs/target/genmatter.jar /opt/genmatter/lib/
COPY conf /opt/genmatter/conf
COPY deploy /opt/genmatter/deploy
# The base image's user spark.
USER 185
