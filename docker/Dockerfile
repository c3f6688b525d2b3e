# From the repository's root: docker build -f docker/Dockerfile -t sortie .
FROM eclipse-temurin:17-jdk AS build
WORKDIR /source
COPY mvnw pom.xml ./
COPY .mvn .mvn
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 ./mvnw --batch-mode --no-transfer-progress package -Dmaven.test.skip

FROM eclipse-temurin:17-jre
RUN useradd --uid 10001 --user-group --home-dir /data --no-create-home sortie \
    && install -d -o sortie -g sortie /data
COPY --from=build /source/target/quarkus-app /opt/sortie/lib
COPY --chmod=755 src/main/dist/bin/sortie /opt/sortie/bin/sortie

# On this address the service starts only once it has a key or an OIDC issuer.
ENV QUARKUS_HTTP_HOST=0.0.0.0
ENV SORTIE_DATA=/data
# The rest of the container's memory is for RocksDB and network buffers.
ENV SORTIE_JAVA_OPTS=-XX:MaxRAMPercentage=60

USER 10001:10001
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=2m CMD ["curl", "--fail", "--silent", "http://127.0.0.1:8080/q/health/ready"]
ENTRYPOINT ["/opt/sortie/bin/sortie"]
CMD ["serve"]
