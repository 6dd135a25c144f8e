import Muskia.Check.Rewrite
/-!
# What follows from the colours and the boxes of a normal form

These rules look at what lies below an item, or inside it. Few steps need them, so they are no part of
the normal form.
-/

namespace Muskia

noncomputable section

/-! ## Colours -/

/-- `top`, at this alpha, over `ground`. It is `none` if the numbers have too few digits for that. -/
def Num.mixed (top alpha ground : Num) : Option Num :=
  let mix := top.mulAdd' alpha (ground.mul (Num.one.sub alpha))
  pick (decide (mix.steps * Num.scale = top.steps * alpha.steps + ground.steps * (Num.scale - alpha.steps))) (some mix) none

/-- The colour over an opaque ground. Only an ideal world mixes in sRGB. -/
def Straight.over (top : Straight) (isIdeal : Bool) (ground : Straight) : Option Straight :=
  pick isIdeal
    ((top.red.mixed top.alpha ground.red).bind fun red => (top.green.mixed top.alpha ground.green).bind fun green =>
      (top.blue.mixed top.alpha ground.blue).bind fun blue => some ⟨red, green, blue, .one⟩)
    none

/-- Its colour, if it blends just that with SrcOver. -/
def Item.plainColor (x : Item) : Option Straight :=
  match x.source, x.filters, x.blend with
  | .shader _ (.solid r g b), [], .srcOver => some ⟨r, g, b, .one⟩
  | .shader _ (.solid r g b), [.fade alpha], .srcOver => some ⟨r, g, b, alpha⟩
  | _, _, _ => none

/-- The opaque colour that the term leaves wherever the area covers anything. It looks past so many items. -/
def Layer.groundOf (layer : Layer) (sharp : Bool) (area : Area) : Nat → Option Straight :=
  Layer.rec (fun _ => none)
    (fun _ y _ below _ past =>
      pick (area.hull.apart sharp y.area.hull) (pick (Nat.beq past 0) none (below (Nat.sub past 1))) <|
      Option.rec none (fun c => pick (Nat.beq c.alpha Num.one ⊓ area.within sharp y.area) (some c) none) y.plainColor)
    layer

/-- The item's colour, and that of its ground. The search is short, so that a long row takes no quadratic time. -/
def Item.colorAndGround (x : Item) (sharp : Bool) (below : Layer) : Option (Straight × Straight) :=
  x.plainColor.bind fun top => (below.groundOf sharp x.area 64).bind fun ground => some (top, ground)

/-- A translucent colour on a known ground is an opaque one. -/
def Item.mixed (x : Item) (sharp : Bool) (below : Layer) : Item :=
  Option.rec x (fun c => ⟨x.area, .shader .start (.solid c.red c.green c.blue), [], .srcOver⟩)
    ((x.colorAndGround sharp below).bind fun both => both.1.over sharp both.2)

def Item.hasColorOfGround (x : Item) (sharp : Bool) (below : Layer) : Bool :=
  given (x.colorAndGround sharp below) fun both =>
    Nat.beq both.1.red both.2.red ⊓ Nat.beq both.1.green both.2.green ⊓ Nat.beq both.1.blue both.2.blue

def Item.hasIdleBlend (x : Item) : Bool := x.blend.same (.porterDuff .zero .one) ⊔ x.blend.same .dstIn ⊓ x.isOpaque

/-! ## Boxes -/

def Area.liesInHole (area : Area) (sharp : Bool) : Bool :=
  exist (fun region => region.inverse.spares sharp area.hull) area.regions

/-- So many pixels larger on each side. -/
def Rect.grown (box : Rect) (pixels : Nat) : Rect :=
  let by' := Nat.mul pixels Num.scale
  ⟨Nat.sub box.left by', Nat.sub box.top by', Nat.add box.right by', Nat.add box.bottom by'⟩

def Layer.near (layer : Layer) (box : Rect) : Layer :=
  Layer.rec .empty (fun _ x body below _ => pick (box.apart false x.area.hull) below (.item below x body)) layer

def Item.filterReach (x : Item) : Option Nat := Source.rec (fun _ _ => none) none (fun _ filter => filter.reach) x.source

/-- The body without what the item's image filter cannot carry into its area. -/
def Item.inReach (x : Item) (body : Layer) : Layer :=
  Option.rec body (fun reach => body.near (x.area.hull.roundOut'.grown reach)) x.filterReach

def Item.filtersNothing (x : Item) (body : Layer) : Bool := x.filterReach.isSome ⊓ body.isEmpty ⊓ x.blend.ignoresTransparent

/-- Whether a transparent backdrop stays so. -/
def Blend.needsBackdrop : Blend → Bool
  | .porterDuff .zero _ | .porterDuff .alpha _ => true
  | _ => false

/-- Whether a transparent source erases the backdrop. -/
def Blend.needsSource : Blend → Bool
  | .porterDuff _ .zero | .porterDuff _ .alpha => true
  | _ => false

/-- A box around all that is left once the item has acted on `below`, which is drawn on transparency. -/
def Item.leaves (x : Item) (sharp : Bool) (below body : Layer) : Rect :=
  (pick x.blend.needsBackdrop below.hull .everywhere).meet'
    (pick (x.blend.needsSource ⊓ x.isGroup ⊓ below.staysIn sharp x.area .everywhere) body.hull .everywhere)

/-! ## All of them -/

namespace Layer

def putTidily (below : Layer) (sharp onTransparent : Bool) (x : Item) (body : Layer) : Layer :=
  pick (x.hasIdleBlend ⊔ x.area.liesInHole sharp ⊔ x.filtersNothing body ⊔ x.hasColorOfGround sharp below) below <|
  pick (onTransparent ⊓ !x.blend.isSrcOver) (.item .empty (.plainGroup (x.leaves sharp below body)) (.item below x body))
    (.item below (x.mixed sharp below) body)

/-- The arguments are `sharp` and `onTransparent`. -/
def tidied (layer : Layer) : Bool → Bool → Layer :=
  Layer.rec (fun _ _ => .empty)
    (fun _ x _ below body sharp onTransparent =>
      (below sharp onTransparent).putTidily sharp onTransparent x (x.inReach (body (sharp ⊓ x.isGroup) true)))
    layer

/-- The plain colours of the term, in front of the given ones. -/
def colors (layer : Layer) : List Straight → List Straight :=
  Layer.rec id (fun _ x _ below body rest => Option.rec id List.cons x.plainColor (body (below rest))) layer

/-- The colours that come of fills on fills. -/
def mixes (layer : Layer) (sharp : Bool) : List Straight :=
  those (fun c => !exist c.same (layer.colors [])) ((layer.tidied sharp false).colors [])

end Layer

end

end Muskia
