import Muskia.Check.Area
/-!
# What is known of blends, filters and items
-/

namespace Muskia

noncomputable section

def Blend.isSrcOver (blend : Blend) : Bool :=
  Blend.rec (fun src dst => Factor.rec false (Factor.rec false false false true dst) false false src)
    (fun _ => false) (fun _ => false) false blend

/-- Whether blending onto a transparent pixel gives the source. -/
def Blend.copiesOntoTransparent : Blend → Bool
  | .porterDuff .one _ | .porterDuff .inverse _ | .mix _ => true
  | _ => false

/-- Whether an opaque pixel stays opaque. -/
def Filter.keepsOpaque : Filter → Bool
  | .fade alpha | .tint _ _ _ alpha => Nat.beq alpha Num.one
  | .luma => false
  | _ => true

/-- Whether it keeps alpha and commutes with mixing, so that it distributes over SrcOver. -/
def Filter.isAffine : Filter → Bool
  | .fade alpha | .tint _ _ _ alpha => Nat.beq alpha Num.one
  | .affine _ _ => true
  | _ => false

def Filter.fadesTo (alpha : Num) : Filter → Bool
  | .fade given => Nat.beq given alpha
  | _ => false

namespace Item

def isGroup (x : Item) : Bool := Source.rec (fun _ _ => false) true (fun _ _ => false) x.source

def isOpaque (x : Item) : Bool :=
  match x.source with
  | .shader _ (.solid _ _ _) | .shader _ (.opaque _ _) | .shader _ (.gradient _ _ true _ _) => every Filter.keepsOpaque x.filters
  | _ => false

/-- Whether nothing shows through where its area wholly covers a pixel. -/
def hides (x : Item) : Bool := x.blend.isSrcOver ⊓ x.isOpaque ⊔ x.blend.same .src

def isHidden (x : Item) (sharp : Bool) (hidden : List Area) : Bool := exist (x.area.within sharp) hidden

def withBlend (x : Item) (blend : Blend) : Item := ⟨x.area, x.source, x.filters, blend⟩

end Item

namespace Layer

def isEmpty (layer : Layer) : Bool := Layer.rec true (fun _ _ _ _ _ => false) layer

/-- Whether all outermost items pass the test. -/
def all (test : Item → Bool) (layer : Layer) : Bool := Layer.rec true (fun _ x _ below _ => test x ⊓ below) layer

/-- A box that touches each pixel that the term changes. -/
def hull (layer : Layer) : Rect := Layer.rec .nowhere (fun _ x _ below _ => x.area.hull.join below) layer

/-- The term without the items that a later one, or one of the areas, hides. -/
def shown (layer : Layer) (sharp : Bool) : List Area → Layer :=
  Layer.rec (fun _ => .empty)
    (fun _ x body below _ hidden =>
      pick (x.isHidden sharp hidden) (below hidden) (.item (below (pick x.hides (x.area :: hidden) hidden)) x body))
    layer

end Layer

end

end Muskia
