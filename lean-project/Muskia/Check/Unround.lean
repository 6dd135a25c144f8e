import Muskia.Check.Patch
import Muskia.Spec.Rounding
/-!
# Undoing a rounding

Each rounded paint gets back the alpha and filters that it was made from, so that `check` can compare
the pictures. Finding those is guesswork. Only the final test of each guess needs a proof.
-/

namespace Muskia

noncomputable section

def Paint.same (p q : Paint) : Bool :=
  Nat.beq p.alpha q.alpha ⊓ p.shader.same q.shader ⊓ sameLists Filter.same p.filters q.filters ⊓ p.blend.same q.blend

def Paint.roundsTo (guarantee : Guarantee) (p q : Paint) : Bool :=
  p.blend.isSrcOver ⊓ q.same ⟨p.shader, q.alpha, withoutFades p.filters, .srcOver⟩ ⊓
    (faded' p.alpha p.filters).isNearAlpha' q.alpha ⊔ p.roundsToColor' guarantee q ⊔ p.roundsToStops guarantee q

/-- Whether both may be one level of 255, which is half a level from each at most. -/
def Num.isOneLevel (a b : Num) : Bool := Nat.ble (Num.mul 500 (a.sub b).abs') Num.one

/-- Whether the two differ no more than a float and its byte do. -/
def Paint.isOneInBytes (p q : Paint) : Bool :=
  p.alpha.isOneLevel q.alpha ⊓
    match p.shader, q.shader with
    | .solid r g b, .solid r' g' b' => r.isOneLevel r' ⊓ g.isOneLevel g' ⊓ b.isOneLevel b'
    | s, t => s.same t

def filtersRoundTo (filters rounded : List Filter) : Bool :=
  (faded' .one filters).isNearAlpha' (faded' .one rounded) ⊓ sameLists Filter.same (withoutFades filters) (withoutFades rounded)

/-- The first answer that `test` gives on a draw, or on a layer, which it sees with the filters of none,
one or more of the layers around it. -/
def Cmd.find {α : Type} (cmd : Cmd) (ofDraw : Option Shape → Paint → List Filter → Option α)
    (ofLayer : List Filter → List Filter → Option α) : List (List Filter) → Option α :=
  let first (a b : Option α) : Option α := Option.rec b some a
  let ofAny (test : List Filter → Option α) (around : List (List Filter)) : Option α :=
    List.rec none (fun filters _ rest => first (test filters) rest) around
  Cmd.rec (fun _ => none) (fun _ _ left right around => first (left around) (right around))
    (fun _ _ => none) (fun _ _ _ => none) (fun shape paint => ofAny (ofDraw shape paint)) (fun _ body => body)
    (fun l _ body around => pick (isNil l.filters) (body around) <|
      first (ofAny (ofLayer l.filters) around) (body ([] :: around.map (join l.filters))))
    (fun _ _ => none) cmd

/-- The paint in `source` that `rounded` may have come from. A draw in the same box is the best guess. -/
def guessPaint (guarantee : Guarantee) (source : Cmd) (shape : Option Shape) (rounded : Paint) : Option Paint :=
  let boxOf (shape : Option Shape) : Rect := Option.rec .everywhere (·.box) shape
  let among (isMeant : Option Shape → Bool) :=
    source.find (fun other p outer =>
      let whole : Paint := ⟨p.shader, p.alpha, join p.filters outer, p.blend⟩
      let hasCause := !sameLists Filter.same whole.filters rounded.filters ⊔ !p.shader.isSolid ⊓ !Nat.beq p.alpha rounded.alpha ⊓
        !p.shader.same rounded.shader ⊔ whole.isOneInBytes rounded
      pick (isMeant other ⊓ (whole.same rounded ⊔ hasCause ⊓ whole.roundsTo guarantee rounded)) (some whole) none)
      (fun _ _ => none) [[]]
  Option.rec (among fun _ => true) some (among fun other => (boxOf other).same (boxOf shape))

/-- The same among the colours that come of fills on fills. -/
def guessMix (guarantee : Guarantee) (mixes : List Straight) (rounded : Paint) : Option Paint :=
  List.rec none
    (fun c _ rest =>
      let mix : Paint := ⟨.solid c.red c.green c.blue, c.alpha, [], rounded.blend⟩
      pick (mix.roundsTo guarantee rounded) (some mix) rest)
    mixes

def guessFilters (source : Cmd) (rounded : List Filter) : Option (List Filter) :=
  let among (isMeant : List Filter → List Filter → Bool) :=
    source.find (fun _ _ _ => none)
      (fun own outer => pick (isMeant own outer ⊓ filtersRoundTo (join own outer) rounded) (some (join own outer)) none) [[]]
  Option.rec
    (Option.rec (among fun own _ => (faded' .one own).isOneLevel (faded' .one rounded)) (fun _ => none)
      (among fun own _ => sameLists Filter.same own rounded))
    some (among fun _ outer => !isNil outer)

/-- What `use` makes of the guess, if there is one and it passes the test. -/
def tested {α : Type} (guess : Option α) (test : α → Bool) (use : α → Cmd) (otherwise : Cmd) : Cmd :=
  Option.rec otherwise (fun x => pick (test x) (use x) otherwise) guess

/-- Only the paints in `fresh` are taken for rounded, since Skia's own errors leave room only for those.
A black paint with its filters stands for a layer. -/
def Cmd.unround (cmd : Cmd) (guarantee : Guarantee) (fresh : List Paint) (source : Cmd) (mixes : List Straight) : Cmd :=
  Cmd.rec .skip (fun _ _ => .seq) .transform .clip
    (fun shape q => tested
      (pick (exist q.same fresh) (Option.rec (guessMix guarantee mixes q) some (guessPaint guarantee source shape q)) none)
      (·.roundsTo guarantee q) (.draw shape) (.draw shape q))
    (fun _ => .save)
    (fun l body unrounded => tested
      (pick (!isNil l.filters ⊓ exist (Paint.same ⟨.solid 0 0 0, .one, l.filters, .srcOver⟩) fresh)
        (guessFilters source l.filters) none)
      (l.blend.isSrcOver ⊓ filtersRoundTo · l.filters) (.saveLayer ⟨l.bounds, l.imageFilter, l.padding, ·, l.blend⟩ body)
      (.saveLayer l unrounded))
    .foreign cmd

def checkRounded (guarantee : Guarantee) (fresh : List Paint) (a b : Cmd) (known : Known) (last : Bool) : Bool :=
  checkPlace a b known last ⊔ checkPlace a (b.unround guarantee fresh a ((known.normalForm a).mixes known.sharp)) known last

end

end Muskia
