//go:build !unix

package output

import (
	"errors"
	"io/fs"
	"os"
)

// Only Unix has paths for descriptors, and tells a file's owner and hard links.

func isDescriptor(string) bool                { return false }
func openDescriptor(string) (*os.File, error) { return nil, errors.ErrUnsupported }
func copyOwner(*os.File, fs.FileInfo) bool    { return true }
func hasOtherNames(fs.FileInfo) bool          { return false }
