"""Times optface beside its peers and checks that they agree. See bench/README.md."""
