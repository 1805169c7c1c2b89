package ip

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// loadFile returns a file's text as load does. A regular file that is too
// large is refused unread.
func loadFile(path string) (string, error) {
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
		return "", errorAt(0, "this is a folder, not a file")
	case info.Size() > MaxFileSize:
		return "", tooManyBytes("the file is")
	}
	return load(file, int(info.Size()))
}

// withoutPath drops the path from an error, since inFile will put it first.
func withoutPath(err error) error {
	if failure, ok := errors.AsType[*os.PathError](err); ok {
		return failure.Err
	}
	return err
}

// load returns all of r, unpacked, as UTF-8 with lines that end in "\n".
// size is the expected length, or 0 when that is unknown.
func load(r io.Reader, size int) (string, error) {
	data, err := readAll(io.LimitReader(r, MaxFileSize+1), size)
	if err != nil {
		return "", withoutPath(err)
	}
	if len(data) > MaxFileSize {
		return "", tooManyBytes("the input is")
	}
	if bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		if data, err = gunzip(data); err != nil {
			return "", err
		}
	}
	return decode(data)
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
		size, err = io.Copy(io.Discard, io.LimitReader(r, MaxFileSize+1))
	}
	if err != nil {
		return nil, errorAt(0, "the gzip data is damaged or cut short (%v)", err)
	}
	if size > MaxFileSize {
		return nil, tooManyBytes("the unpacked data is")
	}
	if err := r.Reset(bytes.NewReader(packed)); err != nil {
		return nil, err
	}
	return readAll(r, int(size))
}

func decode(data []byte) (string, error) {
	if kind, ok := foreignFormat(data); ok {
		return "", errorAt(0, "this is %s: only plain or gzipped text is read", kind)
	}
	if wide, unit := wideEncoding(data); wide != nil {
		if len(data)%unit != 0 {
			return "", errorAt(0, "the file is not text, or is UTF-%d that was cut short", 8*unit)
		}
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", errorAt(0, "the file is binary or damaged: text has no zero bytes")
	}
	return cleanText(string(data)), nil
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

// cleanText removes what editors add: other line ends, no-break spaces,
// invisible marks, and the end-of-file character of DOS.
func cleanText(text string) string {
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
			if r = charmap.Windows1252.DecodeByte(text[0]); r == utf8.RuneError {
				r = rune(text[0]) // keeps the five unassigned bytes distinct
			}
		}
		out.WriteRune(r)
		text = text[size:]
	}
	return out.String()
}
