// Module is the toolkit in a browser. Package setup of bj builds it when it is first needed.
//
// Built for js/wasm, it answers one explorer from a Worker. Built for this machine, it does
// for bj play what would slow every start of bj, since that takes fonts or the network:
//
//	module                     print the playground's body, with its first frame
//	module -serve DIR -port N  serve a folder, and print its address
package main
