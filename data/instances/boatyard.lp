\ A boatyard's plan for one winter: four boats, three resources, and profits in hundreds.
\ Made up for this project, so that the LP's shadow prices mislead.
Maximize
 profit: 16 dinghy + 20 skiff + 35 launch + 60 sloop
Subject To
 labour: 7 dinghy + 7 skiff + 12 launch + 23 sloop <= 95
 timber: 2 dinghy + 5 skiff + 10 launch + 13 sloop <= 77
 varnish: 3 dinghy + 5 skiff + 4 launch + 7 sloop <= 44
General
 dinghy skiff launch sloop
End
