package study

// ListBySolves lets the tests reach the method that only hard problems get.
var ListBySolves = (*Study).listBySolves
