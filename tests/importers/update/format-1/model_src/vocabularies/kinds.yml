name: Kinds
file: kinds.ttl
