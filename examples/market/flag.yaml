dir: target/flag
norms: norms.yaml
on-violation: flag
http-port: 8080
