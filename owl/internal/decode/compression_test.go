package decode

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"fdlmin/internal/testkit/testenv"
)

func sample() string {
	random := rand.New(rand.NewPCG(1, 2))
	var b strings.Builder
	for range 30_000 {
		fmt.Fprintf(&b, "v%d,r,v%d\n", random.Uint32(), random.Uint32())
	}
	return b.String()
}

func filter(t *testing.T, input, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(testenv.Program(t, program), args...)
	cmd.Stdin = strings.NewReader(input)
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(program, err)
	}
	return string(out)
}

func compressed(t *testing.T, filename, text string) string {
	t.Helper()
	var b bytes.Buffer
	w, err := Compress(&b, filename)
	if err != nil {
		t.Fatal(err)
	}
	_, err = io.WriteString(w, text)
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestDecompress(t *testing.T) {
	text := sample()
	for _, program := range []string{"gzip", "zstd", "bzip2"} {
		t.Run(program, func(t *testing.T) {
			data := filter(t, text, program, "-c")
			for _, c := range [][2]string{
				{data + data, text + text},
				{filter(t, "", program, "-c"), ""},
				{filter(t, "\xff\xfea\x00", program, "-c"), "a"},
				{compressed(t, "twice.gz", data), text},
			} {
				if _, got, err := readAll(strings.NewReader(c[0])); err != nil || got != c[1] {
					t.Errorf("got %d bytes and %v, want %d", len(got), err, len(c[1]))
				}
			}
			for _, n := range []int{10, 100, len(data) / 2, len(data) - 1} {
				expectFault(t, data[:n], "f: the "+program+" data is cut short")
			}
			damaged := []byte(data)
			damaged[len(data)-3] ^= 0x55
			expectFault(t, string(damaged), "f: the "+program+" data is damaged")

			broken := errors.New("the disk failed")
			if _, _, err := readAll(io.MultiReader(strings.NewReader(data[:len(data)/2]), iotest.ErrReader(broken))); !errors.Is(err,
				broken) {
				t.Errorf("got %v, want the reader's error", err)
			}
		})
	}
}

func TestPaddedGzip(t *testing.T) {
	data := compressed(t, "a.gz", "text")
	for _, zeros := range []int{1, 9, 512, 3 * headSize} {
		if _, got, err := readAll(strings.NewReader(data + data + strings.Repeat("\x00", zeros))); err != nil || got != "texttext" {
			t.Errorf("with %d zeros: got %q, %v", zeros, got, err)
		}
	}
	expectFault(t, data+"\x00\x00and some other bytes", "damaged")
}

func TestCompress(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for filename, program := range map[string]string{"a.ttl.GZ": "gzip", "a.zst": "zstd"} {
		for _, text := range []string{"", sample()} {
			runtime.GOMAXPROCS(1)
			data := compressed(t, filename, text)
			runtime.GOMAXPROCS(8)
			if compressed(t, filename, text) != data {
				t.Errorf("%s depends on the number of threads", filename)
			}
			if filter(t, data, program, "-dc") != text {
				t.Errorf("%s does not read %s back", program, filename)
			}
		}
	}
	if got := compressed(t, "a.ttl", "text"); got != "text" {
		t.Errorf("got %q", got)
	}
	if _, err := Compress(io.Discard, "a.bz2"); err == nil {
		t.Error("bzip2 is not refused")
	}
	for filename, want := range map[string]string{"a.ttl.GZ": "a.ttl", "a.bz2": "a", "a.gz/b": "a.gz/b", "a.ttl": "a.ttl"} {
		if got := TrimExtension(filename); got != want {
			t.Errorf("TrimExtension(%q) = %q", filename, got)
		}
	}
}

func TestLimitsHoldInLittleMemory(t *testing.T) {
	bomb := strings.Repeat(compressed(t, "a.zst", strings.Repeat(" ", 4<<20)), 1000)
	hugeWindow := "\x28\xb5\x2f\xfd\x00\xa8\x09\x00\x00a" // a frame that asks for 2 GiB
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	text, err := Open(strings.NewReader(bomb), "f", "")
	if err != nil {
		t.Fatal(err)
	}
	if n, err := io.Copy(io.Discard, text); err == nil || !strings.Contains(err.Error(), "which is the limit") || n > 400<<20 {
		t.Errorf("got %d bytes and %v", n, err)
	}
	expectFault(t, hugeWindow, "needs a window of more than 128 MiB")
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; used > 32<<20 {
		t.Errorf("allocated %d bytes", used)
	}
	layers := "a"
	for range maxLayers + 1 {
		layers = compressed(t, "a.gz", layers)
	}
	expectFault(t, layers, "compressed more than 3 times over")
}
