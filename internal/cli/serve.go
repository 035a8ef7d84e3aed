package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"coldend/internal/problem"
)

const defaultPort = 8080

// builtInSite is the site inside a released binary, and nil in a plain build.
var builtInSite fs.FS

func serveVerb() *cobra.Command {
	cmd := &cobra.Command{Use: "serve", Short: "Serve the simulator on this computer", Args: cobra.NoArgs}
	port := cmd.Flags().Int("port", defaultPort, "listen on `PORT` of 127.0.0.1; 0 takes any free one")
	dir := cmd.Flags().String("dir", "", "serve the built site in `FOLDER`")
	asJSON := cmd.Flags().Bool("json", false, "print the address as JSON")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		site, err := findSite(cmd, *dir)
		if err != nil {
			return err
		}
		listener, err := listen(cmd, *port)
		if err != nil {
			return err
		}
		url := "http://" + listener.Addr().String() + "/"
		if *asJSON {
			err = writeJSON(cmd, map[string]string{"url": url})
		} else {
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "Coldend is at %s (Ctrl-C stops it)\n", url)
		}
		if err != nil {
			return errors.Join(err, listener.Close())
		}
		return serve(cmd, listener, site)
	}
	return cmd
}

func findSite(cmd *cobra.Command, dir string) (fs.FS, error) {
	if dir == "" && builtInSite != nil {
		return builtInSite, nil
	}
	if dir == "" {
		if module, _ := os.ReadFile("go.mod"); !strings.HasPrefix(string(module), "module coldend") {
			return nil, errors.New("this binary has no site inside. Run it in a checkout, give --dir a built site, or build it with 'make install'")
		}
		note(cmd, "building the site")
		build := exec.CommandContext(cmd.Context(), "go", "run", "./build/site")
		build.Stdout, build.Stderr = cmd.ErrOrStderr(), cmd.ErrOrStderr()
		if err := build.Run(); err != nil {
			return nil, fmt.Errorf("building the site: %w", err)
		}
		dir = "dist/site"
	}
	site := os.DirFS(dir)
	if _, err := fs.Stat(site, "index.html"); err != nil {
		return nil, problem.At("--dir", "{0} holds no index.html. Give the folder that 'make site' writes, dist/site.", dir)
	}
	return site, nil
}

// listen takes the next free port if the default is in use. Saved work belongs to an
// address, so it says so.
func listen(cmd *cobra.Command, port int) (net.Listener, error) {
	const highestPort, portsTried = 65535, 20
	if err := problem.InRange("--port", port, 0, highestPort); err != nil {
		return nil, err
	}
	for next := port; ; next++ {
		listener, err := net.Listen("tcp", "127.0.0.1:"+strconv.Itoa(next))
		switch {
		case err == nil && next != port:
			note(cmd, fmt.Sprintf("port %d is taken. The browser keeps saved work apart for each port.", port))
			return listener, nil
		case err == nil:
			return listener, nil
		case cmd.Flags().Changed("port") || next == port+portsTried:
			return nil, fmt.Errorf("%w. Choose another with --port", err)
		}
	}
}

func serve(cmd *cobra.Command, listener net.Listener, site fs.FS) error {
	files := http.FileServerFS(site)
	server := &http.Server{ReadHeaderTimeout: 10 * time.Second, Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-cache")
		files.ServeHTTP(w, r)
	})}
	go func() {
		<-cmd.Context().Done()
		server.Close()
	}()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
