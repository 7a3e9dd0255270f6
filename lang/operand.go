package lang

import "strconv"

func (p *exprParser) withUnit(x Expr) Expr {
	if p.peek().kind != tUnit {
		return x
	}
	unit := newName(p.next())
	return &WithUnit{At: across(x, unit), X: x, Unit: unit}
}

func (p *exprParser) primary() Expr {
	switch t := p.peek(); {
	case t.kind == tNumber:
		return p.number()
	case t.kind == tString:
		return newString(p.next())
	case t.kind == tClock:
		minutes, _ := clockMinutes(p.next().text)
		return &Clock{At: t.at(), Minutes: minutes}
	case t.isName():
		return p.nameOrCall()
	case p.accept("["):
		items := p.items("]", p.expression)
		return &List{At: p.since(t.start), Items: items}
	case p.accept("("):
		x := p.expression()
		p.expect(")")
		return &Paren{At: p.since(t.start), X: x}
	default:
		return p.fail(t, "", "")
	}
}

func (p *exprParser) number() Expr {
	t := p.next()
	value, percent, ok := numberValue(t.text)
	if !ok {
		return p.fail(t, "the number "+shorten(t.text)+" is too large", "")
	}
	// Otherwise "60P + 5" would be 60, and an attribute P.
	if next := p.peek(); next.isName() && t.touches(next) {
		return p.fail(next, "", "")
	}
	return &Number{At: t.at(), Value: value, Percent: percent}
}

func (p *exprParser) nameOrCall() Expr {
	t := p.next()
	if !t.touches(p.peek()) || !p.accept("(") {
		return newName(t)
	}
	call := &Call{Func: newName(t)}
	p.items(")", func() Expr { return p.argument(call) })
	call.At = p.since(t.start)
	return call
}

// argument reads "VALUE" or "NAME = VALUE", and adds it to the call.
func (p *exprParser) argument(call *Call) Expr {
	first := p.peek()
	x := p.expression()
	switch name, isName := x.(*Name); {
	case isName && first.kind == tWord && p.accept("="):
		call.Named = append(call.Named, newParam(name, p.expression()))
	case len(call.Named) > 0:
		p.failAt(x.Span(), "an argument without a name cannot follow one that has a name",
			"put the arguments with a name last; or, to compare, write \"==\"")
	default:
		call.Args = append(call.Args, x)
	}
	return x
}

// items reads up to a closing bracket. The last item may have a comma too.
func (p *exprParser) items(closer string, item func() Expr) []Expr {
	var items []Expr
	for !p.accept(closer) {
		items = append(items, item())
		if !p.accept(",") {
			p.expect(closer)
			break
		}
	}
	return items
}

// set reads what follows "in": a member, or a list of them.
func (p *exprParser) set() Expr {
	opener := p.peek()
	if !p.accept("[") {
		return p.member()
	}
	items := p.items("]", p.member)
	return p.withUnit(&List{At: p.since(opener.start), Items: items})
}

func (p *exprParser) member() Expr {
	from := p.bound()
	if p.accept("..") {
		to := p.bound()
		return &Range{At: across(from, to), From: from, To: to}
	}
	dash := p.peek().at().Place // after a date
	if difference, ok := from.(*Binary); ok && difference.Op == "-" {
		dash = difference.OpSpan
	} else if !p.peek().is("-") {
		return from
	}
	return p.failAt(dash, `a range is written with "..", not "-"`, "write nov..mar, or 06:00..22:00")
}

// bound reads a date, or else a sum.
func (p *exprParser) bound() Expr {
	x := p.binary(levelSum)
	month, ok := x.(*Name)
	if !ok || p.peek().kind != tNumber {
		return x
	}
	t := p.next()
	day, err := strconv.Atoi(t.text)
	if err != nil {
		return p.fail(t, quote(t.text)+" is not a day of the month", "write a date as dec 24")
	}
	return &Date{At: p.since(month.Place.Start), Month: month, Day: day}
}
