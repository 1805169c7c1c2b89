package plots

import (
	"errors"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Tree shows a search tree from the top down, with a few lines of text in each node.
type Tree struct {
	Title string
	Root  *Node
	// Beside, if set, is drawn next to the tree, or above a wide one.
	Beside Picture
}

// A Node is a box of a [Tree].
type Node struct {
	Edge     string // written on the line from its parent
	Lines    []string
	State    NodeState
	Children []*Node
}

// A NodeState gives a node its colour. Its lines should say the same in words.
type NodeState int

// The states of a node.
const (
	InnerNode   NodeState = iota // it was split
	ClosedNode                   // infeasible, or no better than a point that is known
	FoundNode                    // it gave a feasible point
	BestNode                     // it gave the best one
	WaitingNode                  // not yet solved
)

func (s NodeState) key() key {
	switch s {
	case ClosedNode:
		return key{fill: paleGrey, line: solid(grey, 0.8)}
	case FoundNode:
		return key{fill: translucent(green, 0x20), line: solid(green, 0.8)}
	case BestNode:
		return key{fill: translucent(green, 0x48), line: solid(green, 2)}
	case WaitingNode:
		return key{fill: white, line: dashed(grey, 0.8)}
	default:
		return key{fill: paleBlue, line: solid(blue, 0.8)}
	}
}

// String implements Picture.
func (t Tree) String() string { return describe("Tree", t.Title) }

func (t Tree) withTitle(title string) Picture {
	t.Title = title
	return t
}

// Sizes within a tree, in points.
const (
	nodeText, nodeLine, nodePadding = 9.5, 11.5, 4
	widestNode, nodeGap, levelGap   = 170, 8, 24
)

// A placed is a subtree that has been laid out about its root.
type placed struct {
	*Node
	half        vg.Length // of the box's width
	offset      vg.Length // from its parent
	children    []*placed
	left, right []vg.Length // how far each level reaches
	lines       int         // the most in any node
}

// place sets each subtree as close to the last as their outlines allow.
func place(n *Node) *placed {
	p := &placed{Node: n, lines: len(n.Lines)}
	for _, line := range append([]string{n.Edge}, n.Lines...) {
		p.half = max(p.half, min(textStyle(nodeText, ink).Width(line), widestNode)/2+nodePadding)
	}
	var left, right []vg.Length
	for _, child := range n.Children {
		if child == nil {
			continue
		}
		c := place(child)
		for level := range min(len(right), len(c.left)) {
			c.offset = max(c.offset, right[level]+nodeGap-c.left[level])
		}
		for level := range c.left {
			if level == len(left) {
				left, right = append(left, c.offset+c.left[level]), append(right, 0)
			}
			right[level] = c.offset + c.right[level]
		}
		p.children, p.lines = append(p.children, c), max(p.lines, c.lines)
	}
	p.left, p.right = []vg.Length{-p.half}, []vg.Length{p.half}
	if len(p.children) == 0 {
		return p
	}
	middle := p.children[len(p.children)-1].offset / 2
	for _, c := range p.children {
		c.offset -= middle
	}
	for level := range left {
		p.left, p.right = append(p.left, left[level]-middle), append(p.right, right[level]-middle)
	}
	return p
}

func (t Tree) layout() (layout, error) {
	if t.Root == nil {
		return layout{}, errors.New("the tree has no root")
	}
	root := place(t.Root)
	height := vg.Length(root.lines)*nodeLine + 2*nodePadding
	size := vg.Point{X: slices.Max(root.right) - slices.Min(root.left) + 2, Y: vg.Length(len(root.left))*(height+levelGap) - levelGap + 2}
	tree := layout{size: vg.Point{X: max(size.X, 200), Y: size.Y}, draw: func(c draw.Canvas) {
		// In a strip the room may be less than was asked for.
		scale := min(1, c.Size().X/size.X, c.Size().Y/size.Y)
		c.Push()
		c.Translate(vg.Point{X: c.Center().X, Y: c.Max.Y})
		c.Scale(float64(scale), float64(scale))
		root.draw(c, vg.Point{X: -(slices.Max(root.right) + slices.Min(root.left)) / 2, Y: -1}, height)
		c.Pop()
	}}
	if t.Beside != nil {
		other, err := t.Beside.layout()
		if err != nil {
			return layout{}, err
		}
		tree = joined(other, tree)
	}
	if t.Title == "" {
		return tree, nil
	}
	return layout{size: tree.size.Add(vg.Point{Y: titleHeight}), keys: tree.keys, draw: func(c draw.Canvas) { tree.draw(drawTitle(c, t.Title)) }}, nil
}

// joined sets a picture, with its legend, to the left of a tree or above it.
func joined(picture, tree layout) layout {
	const narrowed, fullWidth = 0.8, 780
	picture.size = picture.size.Scale(narrowed)
	picture = picture.framed()
	size := vg.Point{X: picture.size.X + tree.size.X, Y: max(picture.size.Y, tree.size.Y)}
	stacked := size.X > fullWidth
	if stacked {
		size = vg.Point{X: max(picture.size.X, tree.size.X), Y: picture.size.Y + tree.size.Y}
	}
	return layout{size: size, draw: func(c draw.Canvas) {
		// The legend is laid out already, so with less room than was asked for everything shrinks.
		if scale := min(c.Size().X/size.X, c.Size().Y/size.Y); scale < 1 {
			c.Push()
			defer c.Pop()
			c.Translate(c.Min)
			c.Scale(float64(scale), float64(scale))
			c = draw.NewCanvas(c.Canvas, c.Size().X/scale, c.Size().Y/scale)
		}
		room := c.Size()
		width, height := picture.size.X*room.X/size.X, picture.size.Y*room.Y/size.Y
		if stacked {
			picture.draw(draw.Crop(c, (room.X-width)/2, (width-room.X)/2, room.Y-height, 0))
			tree.draw(draw.Crop(c, 0, 0, 0, -height))
			return
		}
		picture.draw(draw.Crop(c, 0, width-room.X, room.Y-height, 0))
		tree.draw(draw.Crop(c, width, 0, 0, 0))
	}}
}

// draw draws the subtree, with the middle of its root's upper edge at top.
func (p *placed) draw(c draw.Canvas, top vg.Point, height vg.Length) {
	style, look := textStyle(nodeText, ink), p.State.key()
	bottom := top.Sub(vg.Point{Y: height})
	box := vg.Rectangle{Min: bottom.Sub(vg.Point{X: p.half}), Max: top.Add(vg.Point{X: p.half})}
	fillBox(c, look.fill, box)
	strokeBox(c, look.line, box)
	for i, line := range p.Lines {
		drop := height/2 + (vg.Length(i)-vg.Length(len(p.Lines)-1)/2)*nodeLine
		c.FillText(style, top.Sub(vg.Point{Y: drop}), shortened(style, line, widestNode))
	}
	for _, child := range p.children {
		to := bottom.Add(vg.Point{X: child.offset, Y: -levelGap})
		elbow := bottom.Y - 5
		c.StrokeLines(solid(grey, 0.8), []vg.Point{bottom, {X: bottom.X, Y: elbow}, {X: to.X, Y: elbow}, {X: to.X, Y: elbow - 3}}, []vg.Point{to, to.Add(vg.Point{Y: 3})})
		c.FillText(style, to.Add(vg.Point{Y: 9.5}), shortened(style, child.Edge, widestNode))
		child.draw(c, to, height)
	}
}
