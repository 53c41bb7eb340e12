# From the top of the repository: docker build --file docker/Dockerfile --tag nstar .

FROM eclipse-temurin:17-jdk-noble AS build
WORKDIR /source
COPY . .
RUN ./mvnw --batch-mode --no-transfer-progress -Dmaven.test.skip=true package

FROM eclipse-temurin:17-jre-noble
# Deeplearning4j's native code needs libgomp; the health check needs curl; link previews need a font.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl fontconfig fonts-dejavu-core libgomp1 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --create-home --home-dir /var/lib/nstar nstar
COPY --from=build /source/target/quarkus-app /opt/nstar/app
COPY --from=build /source/nstar /source/LICENSE /opt/nstar/

USER 10001:10001
WORKDIR /var/lib/nstar
ENV PATH=/opt/nstar:$PATH HOME=/var/lib/nstar NSTAR_HOST=0.0.0.0 NSTAR_LOG_FORMAT=json
EXPOSE 8080
HEALTHCHECK --interval=10s --start-period=120s \
    CMD ["curl", "--fail", "--silent", "http://127.0.0.1:8080/q/health/ready"]
ENTRYPOINT ["nstar"]
CMD ["serve"]
