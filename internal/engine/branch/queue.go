package branch

// queue is a binary heap of open nodes, most promising first. Unlike
// container/heap, it does not allocate for each node.
type queue[T interface{ Before(T) bool }] []T

func (q *queue[T]) push(node T) {
	*q = append(*q, node)
	nodes := *q
	for k := len(nodes) - 1; k > 0 && nodes[k].Before(nodes[(k-1)/2]); k = (k - 1) / 2 {
		nodes[k], nodes[(k-1)/2] = nodes[(k-1)/2], nodes[k]
	}
}

func (q *queue[T]) pop() T {
	var none T
	first, last := (*q)[0], len(*q)-1
	(*q)[0], (*q)[last] = (*q)[last], none
	nodes := (*q)[:last]
	*q = nodes
	for k, child := 0, 1; child < last; k, child = child, 2*child+1 {
		if child+1 < last && nodes[child+1].Before(nodes[child]) {
			child++
		}
		if !nodes[child].Before(nodes[k]) {
			break
		}
		nodes[k], nodes[child] = nodes[child], nodes[k]
	}
	return first
}
