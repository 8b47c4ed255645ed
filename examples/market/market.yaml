dir: target/market
norms: norms.yaml
http-port: 8080
