package main

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"slices"
	"time"
)

// A message is one of Jupyter's, as the frames that carry it.
type message struct {
	route  [][]byte // who is to get the reply, or on iopub the topic
	parts  [][]byte // the signature, header, parent's header, metadata, content and any buffers
	kind   string
	id     string
	parent string // the id of the request that caused it
}

// The places of a message's parts.
const (
	signaturePart = iota
	headerPart
	parentPart
	metadataPart
	contentPart
)

const delimiter = "<IDS|MSG>"

type header struct {
	ID       string `json:"msg_id"`
	Kind     string `json:"msg_type"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Version  string `json:"version"`
}

// A key signs messages. The proxy and GoNB have the same, so a message that is only passed on stays as it is.
type key string

func (k key) signature(parts [][]byte) []byte {
	if k == "" {
		return nil
	}
	mac := hmac.New(sha256.New, []byte(k))
	for _, part := range parts[headerPart : contentPart+1] {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

// read returns the message in some frames, if it is whole and bears the key's signature.
func (k key) read(frames [][]byte) (message, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return string(frame) == delimiter })
	if at < 0 || len(frames[at+1:]) <= contentPart {
		return message{}, errors.New("a message is cut short")
	}
	m := message{route: frames[:at], parts: frames[at+1:]}
	if !hmac.Equal(m.parts[signaturePart], k.signature(m.parts)) {
		return message{}, errors.New("a message has the wrong signature")
	}
	var own, parent header
	err := errors.Join(json.Unmarshal(m.parts[headerPart], &own), json.Unmarshal(m.parts[parentPart], &parent))
	m.kind, m.id, m.parent = own.Kind, own.ID, parent.ID
	return m, err
}

func (m message) frames() [][]byte {
	return slices.Concat(m.route, [][]byte{[]byte(delimiter)}, m.parts)
}

// fields is the content of a message.
type fields = map[string]any

// content returns a message's content as a T, with zeros for whatever does not fit.
func content[T any](m message) (value T) {
	_ = json.Unmarshal(m.parts[contentPart], &value)
	return value
}

// with returns a message that has other content.
func (k key) with(m message, content fields) message {
	m.parts = slices.Clone(m.parts)
	m.parts[contentPart], _ = json.Marshal(content) // cannot fail on what JSON gave, or on plain values
	m.parts[signaturePart] = k.signature(m.parts)
	return m
}

// answer returns a new message that a request has caused. The zero request causes one that has no parent.
func (k key) answer(request message, kind string, content fields) message {
	parent, own := []byte("{}"), header{Kind: kind}
	if request.parts != nil {
		parent = bytes.Clone(request.parts[headerPart])
		_ = json.Unmarshal(parent, &own) // for the session; read has checked it
	}
	own.ID, own.Kind, own.Date, own.Version = rand.Text(), kind, time.Now().UTC().Format(time.RFC3339Nano), "5.4"
	encoded, _ := json.Marshal(own)
	return k.with(message{request.route, [][]byte{nil, encoded, parent, []byte("{}"), nil}, kind, own.ID, request.id}, content)
}
