package verify

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"

	"example.com/burdetjohnson/bjkit/exact"
)

// Read reads a certificate's JSON as it arrives, and stops at the first fault. It refuses
// a key that comes twice, and a certificate that would take more than 920 MiB of
// memory. That goes up to twice as far if r can seek and read at an offset, as a
// file can. It does not check the proof.
func Read(r io.Reader) (*Certificate, error) { return read(r, maxMemory) }

// ReadFile is like [Read] for a file, and stops when the context ends.
func ReadFile(ctx context.Context, path string) (*Certificate, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	// Closing the file fails the next read, and wakes one that waits on a pipe.
	defer context.AfterFunc(ctx, func() { _ = file.Close() })()
	c, err := Read(file)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return c, nil
}

func read(in io.Reader, memory int) (*Certificate, error) {
	r := &reader{scanner: scanner{in: in, meter: meter{limit: memory, asks: true}}, ahead: newLookahead(in)}
	r.takeWord("\uFEFF")
	c := r.certificate()
	if r.peek(); r.err == nil && r.has(1) {
		r.expected("the end of the file")
	}
	_, malformed := errors.AsType[syntaxError](r.err)
	switch {
	case c.Version > latestVersion:
		return nil, fmt.Errorf("the certificate has format version %d, and this release reads up to %d", c.Version, latestVersion)
	case malformed && c.Version > Version:
		return nil, fmt.Errorf("not a certificate of format version %d: %w", c.Version, r.err)
	case malformed:
		return nil, fmt.Errorf("not a certificate: %w", r.err)
	case r.err != nil:
		return nil, r.err
	case c.Version < Version:
		return nil, errors.New("not a certificate: it has no format version")
	}
	return c, nil
}

// A reader builds a certificate from its tokens.
type reader struct {
	scanner
	ahead             *lookahead // nil if the text can be read only once
	indexBlocks       blocks[int]
	numberBlocks      blocks[exact.Rat]
	whole, part, word big.Int // scratch
}

func (r *reader) certificate() *Certificate {
	var c Certificate
	r.object([]string{"version", "status", "objective", "bound", "x", "ray", "subadditive", "tree"}, func(key string) {
		if r.null() {
			return
		}
		switch key {
		case "version":
			c.Version = r.index()
		case "status":
			c.Status = Status(r.unquote(r.quoted("a status")))
		case "objective":
			c.Objective = new(r.number())
		case "bound":
			c.Bound = new(r.number())
		case "x":
			c.X = r.named()
		case "ray":
			c.Ray = r.named()
		case "subadditive":
			c.Subadditive = r.subadditive()
		case "tree":
			c.Tree = r.tree()
		}
	})
	return &c
}

// named reads values by variable, whose names do differ by case.
func (r *reader) named() map[string]exact.Rat {
	values := map[string]exact.Rat{}
	r.entries(func(key []byte) {
		name := string(key)
		if _, seen := values[name]; seen {
			r.repeated(key)
		}
		if r.spendOnEntry(name) {
			values[name] = r.number()
		}
	})
	return values
}

func (r *reader) subadditive() *Subadditive {
	var s Subadditive
	r.object([]string{"obstacle", "basis", "rows", "unsigned", "moduli", "map", "terms", "generators"}, func(key string) {
		switch key {
		case "obstacle":
			s.Obstacle = r.numbers()
		case "basis":
			s.Basis = r.indexes()
		case "rows":
			s.Rows = r.indexes()
		case "unsigned":
			s.Unsigned = r.indexes()
		case "moduli":
			s.Moduli = r.numbers()
		case "map":
			s.Map = new(blocks[exact.Vector]).list(r, r.numbers)
		case "terms":
			s.Terms = new(blocks[Term]).list(r, r.term)
		case "generators":
			s.Generators = new(blocks[[2]int32]).list(r, r.generator)
		}
	})
	return &s
}

// tableSize is the memory of a [Table].
const tableSize = 64

func (r *reader) term() (t Term) {
	r.object([]string{"scale", "multipliers", "table"}, func(key string) {
		switch {
		case key == "scale":
			t.Scale = r.number()
		case key == "multipliers":
			t.Multipliers = r.numbers()
		case !r.null() && r.spend(tableSize):
			t.Table = new(r.table())
		}
	})
	return t
}

func (r *reader) table() (t Table) {
	r.object([]string{"unit", "radius", "size"}, func(key string) {
		switch key {
		case "unit":
			t.Unit = r.number()
		case "radius":
			t.Radius = r.number()
		case "size":
			t.Size = r.index()
		}
	})
	return t
}

func (r *reader) generator() (pair [2]int32) {
	n, fits := 0, true
	r.sequence('[', ']', "a generator", func() {
		value := r.index()
		if fits = fits && n < len(pair) && int(int32(value)) == value; fits {
			pair[n] = int32(value)
		}
		n++
	})
	if !fits || n != len(pair) {
		r.failf("a generator is not two integers of 32 bits")
	}
	return pair
}

func (r *reader) tree() *Tree {
	var t Tree
	r.object([]string{"forms", "multipliers", "nodes"}, func(key string) {
		switch key {
		case "forms":
			t.Forms = new(blocks[Sum]).list(r, r.sum)
		case "multipliers":
			t.Multipliers = new(blocks[Multipliers]).list(r, r.multipliers)
		case "nodes":
			t.Nodes = new(blocks[Node]).list(r, r.node)
		}
	})
	return &t
}

func (r *reader) sum() (s Sum) {
	r.object([]string{"index", "weight"}, func(key string) {
		if key == "index" {
			s.Index = r.indexes()
		} else {
			s.Weight = r.numbers()
		}
	})
	return s
}

func (r *reader) multipliers() (m Multipliers) {
	r.object([]string{"objective", "rows", "forms"}, func(key string) {
		switch key {
		case "objective":
			m.Objective = r.number()
		case "rows":
			m.Rows = r.sum()
		case "forms":
			m.Forms = r.sum()
		}
	})
	return m
}

func (r *reader) node() (n Node) {
	r.object([]string{"bound", "ray", "split", "at", "tie"}, func(key string) {
		switch key {
		case "bound":
			n.Bound = r.index()
		case "ray":
			n.Ray = r.index()
		case "split":
			n.Split = r.index()
		case "at":
			n.At = r.number()
		case "tie":
			if !r.null() && n.Tie.UnmarshalText(r.unquote(r.quoted("a tie"))) != nil {
				r.failf("%v", errTie)
			}
		}
	})
	return n
}

func (r *reader) indexes() []int { return r.indexBlocks.list(r, r.index) }

func (r *reader) numbers() exact.Vector { return r.numberBlocks.list(r, r.number) }
