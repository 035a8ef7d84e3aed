PREFIX ?= $(if $(filter 0,$(shell id -u)),/usr/local,$(HOME)/.local)
# PLATFORMS is a list such as "linux/amd64 windows/arm64", or "host". Empty means all six.
PLATFORMS ?=
VERSION ?= $(or $(shell git describe --tags --always --dirty 2>/dev/null),dev)

.PHONY: single scorm dist install uninstall catalogues

single: site
	go run ./build/single

# COURSE is a course's link. Empty means the course for staff.
scorm: site
	go run ./build/scorm -course "$(COURSE)"

dist: single scorm
	go run ./build/dist -version "$(VERSION)" $(PLATFORMS)

install: site
	go run ./build/dist -version "$(VERSION)" -install "$(DESTDIR)$(PREFIX)"

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/coldend" "$(DESTDIR)$(PREFIX)/share/doc/coldend/licences.txt"

catalogues:
	go run ./build/catalogue
