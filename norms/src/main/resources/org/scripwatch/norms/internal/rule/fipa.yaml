# All of the shipped norms.
version: 3
include: [fipa-request, fipa-query, fipa-propose, fipa-subscribe, fipa-contract-net, fipa-iterated-contract-net]
