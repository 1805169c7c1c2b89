\ The cheapest fleet of small and large vans that carries 17 pallets.
Minimize
 cost: 4 small + 6 large
Subject To
 pallets: 3 small + 5 large >= 17
General
 small large
End
