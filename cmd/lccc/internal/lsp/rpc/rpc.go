// Package rpc reads and writes JSON-RPC messages in the frames of the Language
// Server Protocol.
//
// glsp has a server that does this, but one bad message ends its connection.
// Here a message that is too large or is not JSON gets an error, and the next
// one is read.
package rpc

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"
)

// MaxMessageBytes leaves room for the largest script with every character escaped.
const MaxMessageBytes = 32 << 20

// The codes of errors.
const (
	ParseError     = -32700
	InvalidRequest = -32600
	MethodNotFound = -32601
	InvalidParams  = -32602
	InternalError  = -32603
	NotInitialized = -32002
	RequestFailed  = -32803
)

// Error is what a request that fails is answered with.
type Error struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (e *Error) Error() string { return e.Message }

// Errorf returns an Error with a code.
func Errorf(code int, format string, args ...any) *Error {
	return &Error{code, fmt.Sprintf(format, args...)}
}

// Message is a request, a notification (which has no ID) or a response (which
// has no method).
type Message struct {
	Version string          `json:"jsonrpc"`
	ID      json.RawMessage `json:"id,omitempty"`
	Method  string          `json:"method,omitempty"`
	Params  json.RawMessage `json:"params,omitempty"`
	Result  json.RawMessage `json:"result,omitempty"`
	Error   *Error          `json:"error,omitempty"`
}

// Conn is one end of a connection. One goroutine may read, and any may write.
type Conn struct {
	in      *bufio.Reader
	refused int64 // bytes of a message too large to read, still to be passed over
	out     io.Writer
	writing sync.Mutex
}

// NewConn returns a connection over two streams.
func NewConn(in io.Reader, out io.Writer) *Conn {
	return &Conn{in: bufio.NewReader(in), out: out}
}

// Read returns the next message, or io.EOF. After an *Error that one message is
// lost, and reading can go on. After any other error it cannot.
func (c *Conn) Read() (Message, error) {
	if _, err := io.CopyN(io.Discard, c.in, c.refused); err != nil {
		return Message{}, cutShort(err)
	}
	c.refused = 0
	length, err := c.readHeader()
	if err != nil {
		return Message{}, err
	}
	if length > MaxMessageBytes {
		c.refused = length
		return Message{}, Errorf(InvalidRequest, "the message is larger than the limit of %d MiB", MaxMessageBytes>>20)
	}
	var body bytes.Buffer // grows with what arrives, not with what is promised
	if _, err := io.CopyN(&body, c.in, length); err != nil {
		return Message{}, cutShort(err)
	}
	return decode(body.Bytes())
}

func (c *Conn) readHeader() (length int64, err error) {
	length = -1
	for first := true; ; first = false {
		raw, err := c.in.ReadSlice('\n')
		switch {
		case errors.Is(err, io.EOF) && first && len(raw) == 0:
			return 0, io.EOF
		case errors.Is(err, bufio.ErrBufferFull):
			return 0, errors.New("a line in a message's header is too long")
		case err != nil:
			return 0, cutShort(err)
		}
		line := strings.TrimSpace(string(raw))
		name, value, isField := strings.Cut(line, ":")
		switch {
		case line == "" && length >= 0:
			return length, nil
		case !isField:
			return 0, fmt.Errorf("a message must start with a Content-Length header, not with %.40q", line)
		case strings.EqualFold(name, "Content-Length"):
			if length, err = strconv.ParseInt(strings.TrimSpace(value), 10, 64); err != nil || length < 0 {
				return 0, fmt.Errorf("the header %.40q gives no number of bytes", line)
			}
		}
	}
}

func cutShort(err error) error {
	if errors.Is(err, io.EOF) {
		return errors.New("the input ends in the middle of a message")
	}
	return err
}

func decode(body []byte) (Message, error) {
	var m Message
	err := json.Unmarshal(body, &m)
	if syntax := (*json.SyntaxError)(nil); errors.As(err, &syntax) {
		return Message{}, Errorf(ParseError, "the message is not JSON: %v", err)
	}
	if m.ID != nil && !strings.ContainsRune(`"-0123456789n`, rune(m.ID[0])) {
		return Message{}, Errorf(InvalidRequest, "an id is a number or a string")
	}
	if err != nil || m.Method == "" && m.Result == nil && m.Error == nil {
		return Message{ID: m.ID}, Errorf(InvalidRequest, "a message is an object with a method, which is a string")
	}
	return m, nil
}

// Reply answers a request with its result.
func (c *Conn) Reply(id json.RawMessage, result any) error {
	encoded, err := json.Marshal(result)
	if err != nil {
		return err
	}
	return c.Write(Message{ID: id, Result: encoded})
}

// Refuse answers a request with an error. The id is nil if it could not be read.
func (c *Conn) Refuse(id json.RawMessage, failure *Error) error {
	if id == nil {
		id = json.RawMessage("null")
	}
	return c.Write(Message{ID: id, Error: failure})
}

// Notify sends a message that gets no answer.
func (c *Conn) Notify(method string, params any) error {
	encoded, err := json.Marshal(params)
	if err != nil {
		return err
	}
	return c.Write(Message{Method: method, Params: encoded})
}

// Write sends a message.
func (c *Conn) Write(m Message) error {
	m.Version = "2.0"
	body, err := json.Marshal(m)
	if err != nil {
		return err
	}
	c.writing.Lock()
	defer c.writing.Unlock()
	_, err = fmt.Fprintf(c.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return err
}
