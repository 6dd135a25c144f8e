import Muskia.Spec.Denote
/-!
# Rounding a colour

An optimizer that works an alpha or a filter into a colour must round the result, so the image is not
quite the same. This says how far it may round. A theorem that rests on it counts the times.
-/

namespace Muskia

inductive Guarantee where
  | exact | loose

/-- Within one part in 255. -/
def Num.isNear (exact rounded : Num) : Bool := 255 * (exact - rounded).abs ≤ 1

/-- And within 1/32 of itself, since the errors of faint draws add up where they overlap. -/
def Num.isNearAlpha (exact rounded : Num) : Bool :=
  exact.isNear rounded && 32 * (exact - rounded).abs ≤ exact

def Filter.fadesBy : Filter → Option Num
  | .fade alpha => some alpha
  | _ => none

/-- The product of an alpha and all the fades. A fade commutes with every filter. -/
def faded (alpha : Num) (filters : List Filter) : Num := (filters.filterMap Filter.fadesBy).foldl (· * ·) alpha

def withoutFades (filters : List Filter) : List Filter := filters.filter (·.fadesBy.isNone)

def Straight.isNear (exact rounded : Straight) : Bool :=
  exact.alpha.isNearAlpha rounded.alpha && exact.red.isNear rounded.red && exact.green.isNear rounded.green &&
    exact.blue.isNear rounded.blue

def Row.sum (row : Row) (c : Straight) : Num :=
  row.red.mulAdd c.red <| row.green.mulAdd c.green <| row.blue.mulAdd c.blue row.offset

def Row.on (row : Row) (c : Straight) : Num := max 0 (min 1 (row.sum c))

/-- Skia filters in the colour space of the surface, so only a loose step knows what a matrix gives. -/
def Straight.filtered (guarantee : Guarantee) (c : Straight) (filter : Filter) : Option Straight :=
  match filter, guarantee with
  | .fade alpha, _ => some { c with alpha := c.alpha * alpha }
  | .tint red green blue alpha, _ => some ⟨red, green, blue, c.alpha * alpha⟩
  | .luma, .loose => some ⟨0, 0, 0, c.alpha * Row.on ⟨0.2126, 0.7152, 0.0722, 0⟩ c⟩
  | .affine _ [red, green, blue], .loose | .matrix _ [red, green, blue], .loose =>
    some ⟨red.on c, green.on c, blue.on c, c.alpha⟩
  | _, _ => none

/-- Whether the second paint is the colour that the first gives through its filters, rounded. -/
def Paint.roundsToColor (guarantee : Guarantee) : Paint → Paint → Bool
  | ⟨.solid r g b, alpha, filters, .srcOver⟩, ⟨.solid red green blue, rounded, [], .srcOver⟩
  | ⟨.solid r g b, alpha, filters, .src⟩, ⟨.solid red green blue, rounded, [], .src⟩ =>
    (filters.foldlM (Straight.filtered guarantee) ⟨r, g, b, alpha⟩).any (·.isNear ⟨red, green, blue, rounded⟩)
  | _, _ => false

/-- A stop after a filter, if that commutes with mixing it with others for which this holds. -/
def Straight.filteredStop (guarantee : Guarantee) (c : Straight) : Filter → Option Straight
  | .luma => none
  | .affine content rows | .matrix content rows =>
    if rows.all (fun row => row.on c = row.sum c) then c.filtered guarantee (.matrix content rows) else none
  | filter => c.filtered guarantee filter

/-- Whether the second paint is the gradient of the first, with its alpha and filters worked into its stops, rounded. -/
def Paint.roundsToStops (guarantee : Guarantee) : Paint → Paint → Bool
  | ⟨.gradient _ _ _ layout stops, alpha, filters, .srcOver⟩, ⟨.gradient _ _ _ layout' rounded, alpha', [], .srcOver⟩ =>
    layout = layout' && stops.length = rounded.length && (stops.zip rounded).all fun (stop, result) =>
      ((.fade alpha :: filters).foldlM (Straight.filteredStop guarantee) stop).any
        (·.isNear { result with alpha := result.alpha * alpha' })
  | _, _ => false

/-- The second picture is the first, with some draws and layers rounded once. -/
inductive Rounds (guarantee : Guarantee) : Cmd → Cmd → Prop where
  | same {a} : Rounds guarantee a a
  | seq {a b c d} : Rounds guarantee a b → Rounds guarantee c d → Rounds guarantee (.seq a c) (.seq b d)
  | save {a b} : Rounds guarantee a b → Rounds guarantee (.save a) (.save b)
  | saveLayer {l a b} : Rounds guarantee a b → Rounds guarantee (.saveLayer l a) (.saveLayer l b)
  | color {shape p q} : Paint.roundsToColor guarantee p q → Rounds guarantee (.draw shape p) (.draw shape q)
  | stops {shape p q} : Paint.roundsToStops guarantee p q → Rounds guarantee (.draw shape p) (.draw shape q)
  | drawAlpha {shape shader alpha filters rounded} : (faded alpha filters).isNearAlpha rounded →
    Rounds guarantee (.draw shape ⟨shader, alpha, filters, .srcOver⟩)
      (.draw shape ⟨shader, rounded, withoutFades filters, .srcOver⟩)
  /-- Nothing in it is rounded too, so errors do not multiply with depth. -/
  | layerAlpha {bounds imageFilter padding filters rounded body} :
    withoutFades filters = withoutFades rounded → (faded 1 filters).isNearAlpha (faded 1 rounded) →
    Rounds guarantee (.saveLayer ⟨bounds, imageFilter, padding, filters, .srcOver⟩ body)
      (.saveLayer ⟨bounds, imageFilter, padding, rounded, .srcOver⟩ body)

/-- The two pictures give the same image, but that colours are rounded this many times on the way. -/
inductive UpToRounding : Guarantee → Nat → Cmd → Cmd → Prop where
  | exactly {guarantee a b} : denoteExactly a = denoteExactly b → UpToRounding guarantee 0 a b
  | loosely {a b} : denote a = denote b → UpToRounding .loose 0 a b
  | rounds {guarantee a b} : Rounds guarantee a b → UpToRounding guarantee 1 a b
  | trans {guarantee a b c} (m n : Nat) :
    UpToRounding guarantee m a b → UpToRounding guarantee n b c → UpToRounding guarantee (m + n) a c
  | loosen {n a b} : UpToRounding .exact n a b → UpToRounding .loose n a b

end Muskia
