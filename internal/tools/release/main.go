// Command release builds the archives of fdl-min for Linux, macOS and Windows. Each holds a static
// binary, the docs, shell completions and the manual page. Run it from the repository's root:
//
//	go run ./internal/tools/release [-o FOLDER] [-version VERSION]
package main

import (
	"cmp"
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

func main() {
	log.SetFlags(0)
	folder := flag.String("o", "dist", "the `FOLDER` for the archives")
	version := flag.String("version", "", "the `VERSION`, by default what git describes")
	flag.Parse()
	if err := release(*folder, *version); err != nil {
		log.Fatal("release: ", err)
	}
}

func release(folder, version string) error {
	if version == "" {
		described, err := output(exec.Command("git", "describe", "--tags", "--always", "--dirty"))
		if err != nil {
			return fmt.Errorf("%w; give -version", err)
		}
		version = strings.TrimSpace(string(described))
	}
	work, err := os.MkdirTemp("", "fdl-min-release")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(work) }()
	host, err := build(work, version, runtime.GOOS, runtime.GOARCH)
	if err != nil {
		return err
	}
	common, err := documents(host)
	if err := cmp.Or(err, os.MkdirAll(folder, 0o777)); err != nil {
		return err
	}
	var sums []byte
	for _, system := range []string{"linux", "darwin", "windows"} {
		for _, processor := range []string{"amd64", "arm64"} {
			path, err := build(work, version, system, processor)
			if err != nil {
				return err
			}
			binary, err := os.ReadFile(path)
			if err != nil {
				return err
			}
			name := strings.Join([]string{"fdl-min", version, system, processor}, "-")
			pack, extension := tarball, ".tar.gz"
			if system == "windows" {
				pack, extension = zipFile, ".zip"
			}
			archive, err := pack(name, append([]member{{filepath.Base(path), 0o755, binary}}, common...))
			if err != nil {
				return err
			}
			if err := os.WriteFile(filepath.Join(folder, name+extension), archive, 0o666); err != nil {
				return err
			}
			sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name+extension)
			fmt.Println(filepath.Join(folder, name+extension))
		}
	}
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), sums, 0o666)
}

// build returns the path of a new binary.
func build(work, version, system, processor string) (string, error) {
	path := filepath.Join(work, system, processor, "fdl-min")
	if system == "windows" {
		path += ".exe"
	}
	cmd := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w -X main.release="+version, "-o", path, "./cmd/fdl-min")
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor)
	_, err := output(cmd)
	return path, err
}

// documents returns the members that all archives share. The binary prints some of them.
func documents(binary string) (members []member, err error) {
	for _, printed := range [][]string{
		{"man/fdl-min.1", "manual"},
		{"completions/fdl-min.bash", "completion", "bash"},
		{"completions/_fdl-min", "completion", "zsh"},
		{"completions/fdl-min.fish", "completion", "fish"},
	} {
		text, err := output(exec.Command(binary, printed[1:]...))
		if err != nil {
			return nil, err
		}
		members = append(members, member{printed[0], 0o644, text})
	}
	for _, pattern := range []string{"README.md", "docs/*.*", "testdata/*.*"} {
		paths, _ := filepath.Glob(pattern) // the patterns are well-formed
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			members = append(members, member{filepath.ToSlash(path), 0o644, text})
		}
	}
	return members, nil
}

func output(cmd *exec.Cmd) ([]byte, error) {
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", cmd, err)
	}
	return out, nil
}
