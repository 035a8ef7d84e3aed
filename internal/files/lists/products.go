// Package lists reads a customer's product list or order list into a scenario's products.
package lists

import (
	"fmt"
	"math"
	"slices"

	"coldend/engine/scenario"
	"coldend/internal/files/table"
	"coldend/internal/i18n"
	"coldend/internal/problem"
)

// MaxRows is the most rows in a list. Rows for one product are added up, so it may
// have more rows than a line has products.
const MaxRows = 100_000

// smallestSide is the size in millimetres below which a product must be a misreading.
const smallestSide = 20

// File is a list as read. With an error it holds only the Layout.
type File struct {
	// Products replace the scenario's. Its bridges may not be able to cut them yet.
	Products []scenario.Product
	Notes    []string
	Layout   table.Layout
}

// The columns, as ProductColumns lists them. OrderColumns has the first two.
const (
	colName = iota
	colTarget
	colWidth
	colLength
	colSize
	colClass
	colValue
	colValuePerM2
)

const (
	nameHeadings   = "name,product,product name,product code,product id,article,article no,article number,item,item no,item code,sku,part,part no,part number,code,produkt,artikel,artikelnummer,artikel nr,ürün,ürün adı,ürün kodu,produit,référence,producto,prodotto,nom,nombre,ad,наименование,продукт,产品,品名,reference,ref,description,bezeichnung,désignation,label,id"
	targetHeadings = "target,quantity,qty,order quantity,order qty,quantity ordered,qty ordered,ordered,demand,pieces,pcs,sheets,count,units,menge,bestellmenge,anzahl,stückzahl,stück,hedef,adet,miktar,sipariş adedi,quantité,qté,cantidad,quantità,ilość,количество,数量"
)

// ProductColumns are the columns of a product list.
var ProductColumns = []table.Column{
	{Role: "name", Title: i18n.Mark("Product"), Headings: nameHeadings},
	{Role: "target", Title: i18n.Mark("Pieces ordered"), Numeric: true, Headings: targetHeadings},
	{Role: "width", Title: i18n.Mark("Width"), Numeric: true, Required: true, Unless: "size", Headings: "width_mm,product width,sheet width,w,across,breite,genişlik,en,largeur,ancho,larghezza,largura,szerokość,ширина,宽度,幅"},
	{Role: "length", Title: i18n.Mark("Length"), Numeric: true, Required: true, Unless: "size", Headings: "length_mm,product length,sheet length,len,l,along,länge,laenge,uzunluk,boy,longueur,largo,longitud,lunghezza,comprimento,długość,длина,长度,長さ,height,h,höhe,yükseklik,hauteur,alto,altezza"},
	{Role: "size", Title: i18n.Mark("Width × length"), Numeric: true, Headings: "size,dimensions,dimension,sheet size,width x length,w x l,w x h,format,abmessung,abmessungen,maße,größe,ölçü,ebat,boyut,medidas,размер"},
	{Role: "class", Title: i18n.Mark("Class"), Headings: "class,quality class,quality,grade,klasse,qualität,güte,sınıf,kalite,classe,qualité,clase,calidad,класс"},
	{Role: "value", Title: i18n.Mark("Value of a piece"), Numeric: true, Headings: "value,unit value,unit price,price,price per,value per,price per unit,price per sheet,wert,preis,stückpreis,einzelpreis,değer,fiyat,birim fiyat,valeur,prix,prix unitaire,valor,precio,prezzo,цена"},
	{Role: "value-per-m2", Title: i18n.Mark("Value of a m²"), Numeric: true, Headings: "value_per_m2,value m2,price per m2,price m2,unit price m2,price per sqm,price sqm,eur m2,usd m2,preis m2,preis pro m2,preis je m2,fiyat m2,m2 fiyatı,prix m2,precio m2"},
}

// Products reads a product list. name is what errors call the file.
func Products(name string, data []byte, s *scenario.Scenario, options table.Options) (*File, error) {
	columns := slices.Clone(ProductColumns)
	columns[colWidth].Required = !s.OneDimensional()
	t, err := table.Open(data, table.Spec{Columns: columns, Words: append(s.ClassNames(), s.ProductNames()...)}, options)
	r := &productReader{table: t, scenario: s, classes: table.NewNames(s.ClassNames()), index: map[string]int{}}
	if err == nil {
		err = r.read()
	}
	if err != nil {
		return &File{Layout: t.Layout}, problem.InFile(name, err)
	}
	return &File{Products: r.products, Notes: t.Notes(), Layout: t.Layout}, nil
}

type productReader struct {
	table    *table.Table
	scenario *scenario.Scenario
	classes  *table.Names

	products []scenario.Product
	firstRow []int
	index    map[string]int

	rounded, merged, classless, open table.Tally
}

func (r *productReader) read() error {
	t := r.table
	if err := r.checkUnits(); err != nil {
		return err
	}
	if err := eachRow(t, r.readRow); err != nil {
		return err
	}
	t.NoteBareUnits()
	if n := r.rounded.Count; n > 0 {
		t.Note(i18n.N(n, "The size in row {1} was rounded to the nearest millimetre.", "{0} sizes were rounded to the nearest millimetre: rows {1}.", r.rounded.Rows()))
	}
	noteMerged(t, r.merged)
	if n := r.classless.Count; n > 0 {
		t.Note(i18n.N(n, "{0} product has no class, and takes the strictest, {1}.", "{0} products have no class, and take the strictest, {1}.", i18n.Quote(r.classless.First)))
	}
	noteOpen(t, r.open)
	valued := func(p scenario.Product) bool { return p.Value != nil }
	if slices.ContainsFunc(r.products, valued) && slices.ContainsFunc(r.products, func(p scenario.Product) bool { return !valued(p) }) {
		t.Note(i18n.T("Some products have a value and some have none. Those are worth their area in m², which may be far less."))
	}
	return nil
}

// checkUnits asks about a list whose largest product, in millimetres, is hand-sized.
func (r *productReader) checkUnits() error {
	const handSized = 300
	largest, column := 0.0, colLength
	if !r.hasSides() {
		column = colSize
	}
	rows := 0
	err := r.table.Peek(func(row *table.Row) error {
		if rows++; rows > MaxRows {
			return tooManyRows(row)
		}
		width, length, err := r.sides(row)
		if largest = max(largest, length); r.table.Has(colWidth) || !r.hasSides() {
			largest = max(largest, width)
		}
		return err
	})
	if err == nil && largest > 0 && largest < handSized {
		return r.table.AskUnit(column, largest)
	}
	return err
}

func (r *productReader) hasSides() bool {
	return r.table.Has(colLength) && (r.table.Has(colWidth) || !r.table.Has(colSize))
}

func (r *productReader) sides(row *table.Row) (width, length float64, err error) {
	if !r.hasSides() {
		return row.Size(colSize)
	}
	if width = float64(r.scenario.Ribbon.Width); r.table.Has(colWidth) {
		width, err = row.Length(colWidth)
	}
	if err == nil {
		length, err = row.Length(colLength)
	}
	return width, length, err
}

func (r *productReader) readRow(row *table.Row) error {
	width, length, err := r.size(row)
	if err != nil {
		return err
	}
	name, err := row.Name(colName)
	if err != nil {
		return err
	}
	if len(name) > scenario.MaxNameLength {
		return problem.At(row.At(colName), "the name {0} must be one line of at most {1} characters.", i18n.Quote(name), scenario.MaxNameLength)
	}
	// A product that the line already has keeps whatever a list cannot state.
	var p scenario.Product
	if i := slices.IndexFunc(r.scenario.Products, func(old scenario.Product) bool { return old.Name == name }); i >= 0 {
		p = r.scenario.Products[i]
	}
	p.Name, p.Width, p.Length = name, width, length
	if err := r.readClass(row, &p); err != nil {
		return err
	}
	if p.Value, err = value(row, p); err != nil {
		return err
	}
	if p.Target, err = target(row, r.table, &r.open); err != nil {
		return err
	}
	if name == "" {
		p.Name = fmt.Sprintf("%d×%d", width, length)
		if i, taken := r.index[p.Name]; taken && r.products[i].Class != p.Class {
			p.Name += " " + p.Class
		}
	}
	return r.add(row, p)
}

func (r *productReader) size(row *table.Row) (width, length int, _ error) {
	w, l, err := r.sides(row)
	if err != nil {
		return 0, 0, err
	}
	if min(w, l) < smallestSide || w > scenario.MaxWidth || l > scenario.MaxLookahead {
		return 0, 0, problem.At(row.Where(), "{0} × {1} mm cannot be a product. Use a width of {2} to {3} mm and a length of {2} to {4} mm, and check the unit and the decimal mark.", w, l, smallestSide, scenario.MaxWidth, scenario.MaxLookahead)
	}
	if w != math.Round(w) || l != math.Round(l) {
		r.rounded.Add(row.Number, "")
	}
	return int(math.Round(w)), int(math.Round(l)), nil
}

func (r *productReader) readClass(row *table.Row, p *scenario.Product) error {
	if row.Text(colClass) != "" {
		class, err := row.Lookup(colClass, r.classes, func(name, suggestion string) string {
			return i18n.T("there is no class {0}. {1}", name, suggestion)
		})
		if err == nil {
			p.Class = r.scenario.ClassNames()[class]
		}
		return err
	}
	if p.Class == "" {
		p.Class = Strictest(r.scenario)
		r.classless.Add(row.Number, p.Class)
	}
	return nil
}

// Strictest returns the class that allows the fewest defects, the worst grades first.
// Assuming it never flatters a yield.
func Strictest(s *scenario.Scenario) string {
	names := s.ClassNames()
	if len(names) == 0 {
		return ""
	}
	return slices.MinFunc(names, func(a, b string) int {
		for _, grade := range slices.Backward(s.Grades) {
			if more := s.Classes[a][grade] - s.Classes[b][grade]; more != 0 {
				return more
			}
		}
		return 0
	})
}

func value(row *table.Row, p scenario.Product) (*float64, error) {
	column, scale := colValue, 1.0
	if row.Blank(colValue) {
		column, scale = colValuePerM2, float64(p.Width*p.Length)/1e6
	}
	if row.Blank(column) {
		return nil, nil
	}
	amount, err := row.Amount(column)
	if amount = math.Round(amount*scale*1e6) / 1e6; err == nil && (amount < 0 || amount > scenario.MaxValue) {
		err = problem.At(row.At(column), "{0} is out of range. Use {1} to {2}.", i18n.Quote(row.Text(column)), 0, scenario.MaxValue)
	}
	return &amount, err
}

// add lists a product, or adds its order to that of the same product in an earlier row.
func (r *productReader) add(row *table.Row, p scenario.Product) (err error) {
	i, seen := r.index[p.Name]
	if !seen {
		if len(r.products) == scenario.MaxProducts {
			return problem.At(row.Where(), "there are more than {0} products, the limit for a line. List those of one campaign.", scenario.MaxProducts)
		}
		r.index[p.Name], r.products, r.firstRow = len(r.products), append(r.products, p), append(r.firstRow, row.Number)
		return nil
	}
	first := &r.products[i]
	sameValue := (first.Value == nil) == (p.Value == nil) && (p.Value == nil || *p.Value == *first.Value)
	if first.Width != p.Width || first.Length != p.Length || first.Class != p.Class || !sameValue {
		return problem.At(row.Where(), "the name {0} is also in row {1}, with another size, class or value. Rename one, or choose another column for the names.", i18n.Quote(p.Name), r.firstRow[i])
	}
	r.merged.Add(row.Number, "")
	first.Target, err = addTargets(row, first.Target, p.Target)
	return err
}
