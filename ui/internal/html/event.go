package html

// Handler answers one type of DOM event on an element or within it. The page is drawn
// again afterwards.
type Handler struct {
	Type string
	Do   func(*Event)
}

// Event is what a handler may know of a DOM event.
type Event struct {
	// Value and Checked are those of the control that changed. For a paste, Value is the text.
	Value   string
	Checked bool
	Key     string
	// Command is Control, Meta or Alt.
	Shift, Command bool
	// X and Y place a pointer within the handler's element, whose size is Width × Height.
	X, Y, Width, Height float64
	Button              int
	Touch               bool
	// Files were picked, dropped or pasted.
	Files []File

	// Set Prevent to stop the browser's own response, Capture to keep a pointer's events
	// until it is lifted, and Quiet if nothing changed that needs the page drawn again.
	Prevent, Capture, Quiet bool
}

// File is a user's file, not yet read.
type File struct {
	Name string
	Size int
	Read func(done func(data []byte, err error))
}

// On makes a handler.
func On(eventType string, do func(*Event)) Handler { return Handler{eventType, do} }

// Click makes a handler for clicks.
func Click(do func()) Handler { return On("click", func(*Event) { do() }) }

// Change makes a handler for a control's new value.
func Change(do func(value string)) Handler { return On("change", func(e *Event) { do(e.Value) }) }
