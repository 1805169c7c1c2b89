// Package textfile turns the files that users hand over into clean text.
package textfile

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxSize is the most bytes that a file may have, both as stored and unpacked.
const MaxSize = 256 << 20

// An Error is a refusal of a file's content. It leaves the file's name to the caller.
type Error struct {
	Line     int // counted from 1; 0 when no one line is at fault
	Message  string
	TooLarge bool // the input is past a limit
}

func (e *Error) Error() string { return e.Message }

// Errorf returns an error at a line.
func Errorf(line int, format string, args ...any) *Error {
	return &Error{Line: line, Message: fmt.Sprintf(format, args...)}
}

// TooLargef is [Errorf] for input that is past a limit.
func TooLargef(line int, format string, args ...any) *Error {
	return &Error{Line: line, Message: fmt.Sprintf(format, args...), TooLarge: true}
}

func tooManyBytes(subject string) error {
	return TooLargef(0, "%s larger than the limit of %d MiB", subject, MaxSize>>20)
}

// Load returns a file's text as [Read] does. A regular file that is too large is refused unread.
func Load(path string) (string, error) { return LoadAs(path, nil) }

// LoadAs is [Load] for a file in a stated encoding, unless that is nil.
func LoadAs(path string, stated encoding.Encoding) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", withoutPath(err)
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	switch {
	case err != nil:
		return "", withoutPath(err)
	case info.IsDir():
		return "", Errorf(0, "this is a folder, not a file")
	case info.Size() > MaxSize:
		return "", tooManyBytes("the file is")
	}
	return load(file, int(info.Size()), stated)
}

// withoutPath drops the path from an error, since the caller will put it first.
func withoutPath(err error) error {
	if failure, ok := errors.AsType[*os.PathError](err); ok {
		return failure.Err
	}
	return err
}

// Read returns all of r, unpacked, as UTF-8 with lines that end in "\n".
func Read(r io.Reader) (string, error) { return load(r, 0, nil) }

// load takes the expected size, or 0 when that is unknown.
func load(r io.Reader, size int, stated encoding.Encoding) (string, error) {
	data, err := readAll(io.LimitReader(r, MaxSize+1), size)
	if err != nil {
		return "", withoutPath(err)
	}
	if len(data) > MaxSize {
		return "", tooManyBytes("the input is")
	}
	if bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		if data, err = gunzip(data); err != nil {
			return "", err
		}
	}
	return decode(data, stated)
}

func readAll(r io.Reader, size int) ([]byte, error) {
	if size == 0 {
		return io.ReadAll(r)
	}
	buffer := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err := buffer.ReadFrom(r)
	return buffer.Bytes(), err
}

// gunzip measures the unpacked data before it keeps any, so that refusing a
// small file that unpacks to gigabytes costs no memory.
func gunzip(packed []byte) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(packed))
	var size int64
	if err == nil {
		size, err = io.Copy(io.Discard, io.LimitReader(r, MaxSize+1))
	}
	if err != nil {
		return nil, Errorf(0, "the gzip data is damaged or cut short (%v)", err)
	}
	if size > MaxSize {
		return nil, tooManyBytes("the unpacked data is")
	}
	if err := r.Reset(bytes.NewReader(packed)); err != nil {
		return nil, err
	}
	return readAll(r, int(size))
}

func decode(data []byte, from encoding.Encoding) (string, error) {
	if kind, ok := foreignFormat(data); ok {
		return "", Errorf(0, "this is %s: only plain or gzipped text is read", kind)
	}
	if wide, unit := wideEncoding(data); wide != nil && from == nil {
		if len(data)%unit != 0 {
			return "", Errorf(0, "the file is not text, or is UTF-%d that was cut short", 8*unit)
		}
		from = wide
	}
	if from != nil {
		var err error
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", Errorf(0, "the file is binary or damaged: text has no zero bytes")
	}
	return Clean(string(data)), nil
}

// foreignFormat names the kinds of file that are handed over by mistake.
func foreignFormat(data []byte) (string, bool) {
	for _, format := range []struct{ magic, kind string }{
		{"PK\x03\x04", "a zip archive or an Office document"},
		{"\xd0\xcf\x11\xe0", "an Office document"},
		{"BZh9", "a bzip2 archive"},
		{"\xfd7zXZ", "an xz archive"},
		{"\x28\xb5\x2f\xfd", "a Zstandard archive"},
		{"%PDF-", "a PDF document"},
		{`{\rtf`, "a rich-text document"},
	} {
		if bytes.HasPrefix(data, []byte(format.magic)) {
			return format.kind, true
		}
	}
	return "", false
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, or UTF-16 by
// a first character in ASCII. It also returns the size of a code unit.
func wideEncoding(data []byte) (encoding.Encoding, int) {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case len(data) < 2:
		return nil, 0
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), 4
	case starts("\xff\xfe"), data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), 2
	case starts("\xfe\xff"), data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), 2
	}
	return nil, 0
}

// Clean removes what editors add: other line ends, no-break spaces,
// invisible marks, and the end-of-file character of DOS.
func Clean(text string) string {
	if !utf8.ValidString(text) {
		text = fromWindows1252(text)
	}
	for _, change := range [][2]string{
		{"\r\n", "\n"}, {"\r", "\n"}, {"\u2028", "\n"}, {"\u00a0", " "}, {"\ufeff", ""}, {"\u200b", ""},
	} {
		text = strings.ReplaceAll(text, change[0], change[1])
	}
	return withoutFence(strings.TrimSuffix(text, "\x1a"))
}

// withoutFence removes the Markdown code fence that comes along with copied
// text, and keeps the line numbers.
func withoutFence(text string) string {
	const fence = "```"
	if !strings.HasPrefix(text, fence) {
		return text
	}
	_, body, _ := strings.Cut(text, "\n")
	if body, closed := strings.CutSuffix(strings.TrimRight(body, " \n"), fence); closed {
		return "\n" + body
	}
	return text
}

// fromWindows1252 reads each byte that is not part of a UTF-8 character as
// Windows and Latin-1 editors meant it.
func fromWindows1252(text string) string {
	var out strings.Builder
	out.Grow(len(text))
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
			if r == utf8.RuneError {
				r = rune(text[0]) // keeps the five unassigned bytes distinct
			}
		}
		out.WriteRune(r)
		text = text[size:]
	}
	return out.String()
}
