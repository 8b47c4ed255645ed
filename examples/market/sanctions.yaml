dir: target/sanctions
norms: sanction-norms.yaml
http-port: 8080
