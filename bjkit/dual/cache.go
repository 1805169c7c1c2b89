package dual

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/atomicfile"
)

// A cache entry is a checksum and a line with the kind of proof and the effort, then the
// certificate. The checksum covers the problem's key too, so an entry counts only
// for the problem, and the version of this code, that wrote it.
const (
	cacheVersion = 2 // raise it when older answers should be computed anew
	worthCaching = 50 * time.Millisecond
)

func (s *session) cacheKey(p *ip.Problem) string {
	hash := sha256.New()
	fmt.Fprintln(hash, cacheVersion, verify.Version, s.Method, p.Sense, p.Constant, len(p.Variables))
	for _, v := range p.Variables {
		fmt.Fprintf(hash, "%q %v %v %v %v\n", v.Name, v.Cost, v.Lower, v.Upper, v.Continuous)
	}
	for _, row := range p.Rows {
		fmt.Fprintln(hash, row.Terms, row.Relation, row.RHS, row.Width)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

func checksum(key string, body []byte) []byte {
	hash := sha256.New()
	hash.Write([]byte(key))
	hash.Write(body)
	return hex.AppendEncode(nil, hash.Sum(nil))
}

// storeCached keeps a finished result. The answer does not depend on that, so a failure is ignored.
func (s *session) storeCached(r *Result) {
	if s.CacheDir == "" || os.MkdirAll(s.CacheDir, 0o777) != nil {
		return
	}
	body := bytes.NewBufferString(fmt.Sprintln("", r.Proof, r.Effort.Nodes, r.Effort.Generators, r.Effort.Pivots))
	if r.Certificate().Write(body) == nil {
		key := s.cacheKey(r.problem)
		_ = atomicfile.Write(filepath.Join(s.CacheDir, key), append(checksum(key, body.Bytes()), body.Bytes()...))
	}
}

// loadCached returns the kept result, or nil if there is none that is whole and fits p.
func (s *session) loadCached(p *ip.Problem) *Result {
	if s.CacheDir == "" {
		return nil
	}
	const sumLength = 2 * sha256.Size
	key := s.cacheKey(p)
	entry, err := os.ReadFile(filepath.Join(s.CacheDir, key))
	if err != nil || len(entry) < sumLength || !bytes.Equal(entry[:sumLength], checksum(key, entry[sumLength:])) {
		return nil
	}
	heading, text, _ := bytes.Cut(entry[sumLength:], []byte("\n"))
	var method Method
	var effort Effort
	if _, err := fmt.Sscan(string(heading), &method, &effort.Nodes, &effort.Generators, &effort.Pivots); err != nil {
		return nil
	}
	c, err := verify.Read(bytes.NewReader(text))
	if err != nil {
		return nil
	}
	bound := worst(p)
	switch {
	case c.Bound != nil:
		bound = *c.Bound
	case c.Ray != nil:
		bound = bound.Neg()
	}
	r := newResult(p, method, positional(p, c.X), positional(p, c.Ray), bound, func(to *verify.Certificate) {
		// Each caller gets a copy of its own, and this text has been read once already.
		fresh, _ := verify.Read(bytes.NewReader(text))
		to.Subadditive, to.Tree = fresh.Subadditive, fresh.Tree
	})
	if r.Status != c.Status || r.X != nil && p.CheckPoint(r.X) != nil {
		return nil
	}
	return r.after(effort, nil)
}

func positional(p *ip.Problem, named map[string]exact.Rat) exact.Vector {
	if named == nil {
		return nil
	}
	x := make(exact.Vector, len(p.Variables))
	for j, v := range p.Variables {
		x[j] = named[v.Name]
	}
	return x
}
