# Spark, GenMatter and a CUDA build of PyTorch. From the checkout:
#   mvn -DskipTests package && docker build -f deploy/Dockerfile -t genmatter .
FROM apache/spark:4.1.3-scala2.13-java17-python3-ubuntu
USER 0

# The wheel brings libtorch and CUDA's libraries. The host supplies only the driver.
# cu126 serves GPUs from the V100 to the H200. Blackwell needs --build-arg CUDA=cu128, which has no code for the V100.
ARG CUDA=cu126
RUN pip install --no-cache-dir --target /opt/python --index-url "https://download.pytorch.org/whl/$CUDA" torch==2.7.1 \
    && printf '%s\n' /opt/python/nvidia/*/lib /opt/python/torch/lib >/etc/ld.so.conf.d/pytorch.conf \
    && ldconfig
# GKE mounts the driver and nvidia-smi under /usr/local/nvidia.
ENV PATH=$PATH:/usr/local/nvidia/bin \
    LD_LIBRARY_PATH=/usr/local/nvidia/lib64 \
    GENMATTER_CUDA_PYTORCH=/opt/python/torch/lib \
    NVIDIA_TF32_OVERRIDE=0 \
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
