package dual

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/atomicfile"
	"example.com/burdetjohnson/internal/problems"
)

// A cache entry is a checksum and a line with the kind of proof, the effort and any reason, then the
// certificate. The checksum covers the problem's key too, so an entry counts only
// for the problem, and the version of this code, that wrote it.
const (
	cacheVersion  = 3 // raise it when older answers should be computed anew
	headingFormat = " %s %d %d %d %q"
	worthCaching  = 50 * time.Millisecond
)

// repeatDir returns the folder that [Settings.RepeatDir] names for solves under the session's limits, or "".
func (s *session) repeatDir(ctx context.Context) string {
	if s.RepeatDir != nil {
		if dir := s.RepeatDir(ctx); dir != "" {
			return filepath.Join(dir, fmt.Sprint(s.TimeLimit, " ", s.MemoryLimit))
		}
	}
	return ""
}

// kept returns the result that an earlier solve of p kept, or nil.
func (s *session) kept(ctx context.Context, p *ip.Problem) *Result {
	if r := s.load(s.repeatDir(ctx), p); r != nil {
		return r
	}
	return s.load(s.CacheDir, p)
}

// keep stores a result that took long, and one that met a limit or might on a busier machine.
func (s *session) keep(ctx context.Context, r *Result, took time.Duration) {
	const margin = 20
	if r.Status != Limit && took > worthCaching {
		s.store(s.CacheDir, r)
	}
	if r.Status == Limit || s.TimeLimit > 0 && took > s.TimeLimit/margin {
		s.store(s.repeatDir(ctx), r)
	}
}

func (s *session) cacheKey(p *ip.Problem) string {
	hash := sha256.New()
	fmt.Fprintln(hash, cacheVersion, verify.Version, s.Method, s.Start, s.Gap, p.Sense, p.Constant, len(p.Variables))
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

// store puts a result in a folder, if one is named. The answer does not depend on that, so a failure is ignored.
func (s *session) store(dir string, r *Result) {
	if dir == "" || os.MkdirAll(dir, 0o777) != nil {
		return
	}
	body := bytes.NewBufferString(fmt.Sprintf(headingFormat+"\n", r.Proof, r.Effort.Nodes, r.Effort.Generators, r.Effort.Pivots, r.Reason))
	if r.Certificate().Write(body) == nil {
		key := s.cacheKey(r.problem)
		_ = atomicfile.Write(filepath.Join(dir, key), append(checksum(key, body.Bytes()), body.Bytes()...))
	}
}

// load returns the result in a folder, or nil if there is none that is whole and fits p.
func (s *session) load(dir string, p *ip.Problem) *Result {
	if dir == "" {
		return nil
	}
	const sumLength = 2 * sha256.Size
	key := s.cacheKey(p)
	entry, err := os.ReadFile(filepath.Join(dir, key))
	if err != nil || len(entry) < sumLength || !bytes.Equal(entry[:sumLength], checksum(key, entry[sumLength:])) {
		return nil
	}
	heading, text, _ := bytes.Cut(entry[sumLength:], []byte("\n"))
	var method Method
	var effort Effort
	var reason Reason
	if _, err := fmt.Sscanf(string(heading), headingFormat, &method, &effort.Nodes, &effort.Generators, &effort.Pivots, &reason); err != nil {
		return nil
	}
	c, err := verify.Read(bytes.NewReader(text))
	if err != nil {
		return nil
	}
	bound := problems.Worst(p)
	switch {
	case c.Bound != nil:
		bound = *c.Bound
	case c.Ray != nil:
		bound = bound.Neg()
	}
	r := newResult(p, method, problems.PointOf(p, c.X), problems.PointOf(p, c.Ray), bound, func(to *verify.Certificate) {
		// Each caller gets a copy of its own, and this text has been read once already.
		fresh, _ := verify.Read(bytes.NewReader(text))
		to.Subadditive, to.Tree = fresh.Subadditive, fresh.Tree
	})
	if r.Status != c.Status || r.X != nil && p.CheckPoint(r.X) != nil {
		return nil
	}
	r.Effort, r.Reason = effort, reason
	return r
}
