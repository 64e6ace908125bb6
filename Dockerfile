FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY deploy/tocsin.yaml /var/lib/tocsin/
RUN ln -s /app/dist/tocsin.js /usr/local/bin/tocsin && mkdir /var/lib/tocsin/data && chown node /var/lib/tocsin/data

ENV NODE_ENV=production
USER node
WORKDIR /var/lib/tocsin
VOLUME /var/lib/tocsin/data
EXPOSE 7480
HEALTHCHECK --interval=10s --timeout=6s --start-period=10s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:7480/readyz').then(({ ok }) => process.exit(ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["tocsin"]
CMD ["start"]
