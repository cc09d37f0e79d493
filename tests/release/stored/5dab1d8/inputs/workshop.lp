\ Two products use up three resources exactly, so the resources' prices are not unique.
Maximize
 profit: 30 chairs + 40 tables
Subject To
 wood:    2 chairs + 4 tables <= 100
 labour:  3 chairs + 2 tables <= 90
 varnish:   chairs +   tables <= 35
End
