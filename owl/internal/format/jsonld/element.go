package jsonld

import (
	"slices"
	"strings"
)

// A kind is one of JSON's types.
type kind uint8

const (
	jsonNull kind = iota
	jsonBool
	jsonNumber
	jsonString
	jsonArray
	jsonObject
)

// An element is a JSON value, with its key if it is a member of an object.
type element struct {
	kind    kind
	keyHash uint8
	line    int32 // from 1, of the value
	at      int   // the byte offset of the value in the file
	keyAt   int
	key     string
	text    string     // a string's content, or a number or boolean as spelt
	items   []*element // an array's items, or an object's members sorted by key
}

// member returns an object's member, or nil.
func (e *element) member(key string) *element {
	if e.kind != jsonObject {
		return nil
	}
	i, found := slices.BinarySearchFunc(e.items, key, func(m *element, key string) int { return strings.Compare(m.key, key) })
	if !found {
		return nil
	}
	return e.items[i]
}

// each returns an array's items, or else the value alone, which JSON-LD mostly treats alike.
func (e *element) each() []*element {
	if e.kind == jsonArray {
		return e.items
	}
	return []*element{e}
}

// keyString returns a member's key as a string value that stands where the key does.
func (e *element) keyString() *element {
	return &element{kind: jsonString, line: e.line, at: e.keyAt, text: e.key}
}
