import Muskia.Check.Same
/-!
# Coordinate systems, by exact arithmetic

A product may need more bits than a `Num` has. So each one is computed, then verified, and left
unmultiplied if it is not exact.
-/

namespace Muskia

noncomputable section

/-- `x · y + z`, where that is a `Num`. -/
def Num.mulAdd (x y z : Num) : Num :=
  Nat.div
    (Nat.sub (Nat.add (Nat.mul x y) (Nat.add (Nat.mul bias bias) (Nat.mul z scale)))
      (Nat.mul (Nat.add x y) bias))
    scale

def Num.mulAddIsExact (x y z : Num) : Bool :=
  Nat.beq (Nat.add (Nat.mul (mulAdd x y z) scale) (Nat.mul (Nat.add x y) bias))
    (Nat.add (Nat.mul x y) (Nat.add (Nat.mul bias bias) (Nat.mul z scale)))

/-- `a · b + c · d + e`. -/
def Num.dot (a b c d e : Num) : Num := mulAdd a b (mulAdd c d e)

def Num.dotIsExact (a b c d e : Num) : Bool :=
  mulAddIsExact c d e ⊓ mulAddIsExact a b (mulAdd c d e)

namespace Matrix

def identity : Matrix := ⟨.one, .zero, .zero, .zero, .one, .zero⟩

def isIdentity (m : Matrix) : Bool := m.same identity

def isUpright (m : Matrix) : Bool :=
  Nat.beq m.kx Num.zero ⊓ Nat.beq m.ky Num.zero ⊓
    (!Nat.ble m.sx Num.zero) ⊓ (!Nat.ble m.sy Num.zero)

def product (m n : Matrix) : Matrix where
  sx := .dot m.sx n.sx m.kx n.ky .zero
  kx := .dot m.sx n.kx m.kx n.sy .zero
  tx := .dot m.sx n.tx m.kx n.ty m.tx
  ky := .dot m.ky n.sx m.sy n.ky .zero
  sy := .dot m.ky n.kx m.sy n.sy .zero
  ty := .dot m.ky n.tx m.sy n.ty m.ty

def productIsExact (m n : Matrix) : Bool :=
  Num.dotIsExact m.sx n.sx m.kx n.ky .zero ⊓ Num.dotIsExact m.sx n.kx m.kx n.sy .zero ⊓
    Num.dotIsExact m.sx n.tx m.kx n.ty m.tx ⊓ Num.dotIsExact m.ky n.sx m.sy n.ky .zero ⊓
    Num.dotIsExact m.ky n.kx m.sy n.sy .zero ⊓ Num.dotIsExact m.ky n.tx m.sy n.ty m.ty

/-- Goes on with `m · n`, or else answers `inexact`. -/
def times {α : Type} (m n : Matrix) (next : Matrix → α) (inexact : α) : α :=
  pick m.isIdentity (next n) (pick (productIsExact m n) (next (product m n)) inexact)

/-- The image of a rectangle, if the matrix is upright. -/
def map (m : Matrix) (box : Rect) : Option Rect :=
  pick m.isIdentity (some box)
    (pick (m.isUpright ⊓ Num.mulAddIsExact m.sx box.left m.tx ⊓ Num.mulAddIsExact m.sy box.top m.ty ⊓
        Num.mulAddIsExact m.sx box.right m.tx ⊓ Num.mulAddIsExact m.sy box.bottom m.ty)
      (some ⟨.mulAdd m.sx box.left m.tx, .mulAdd m.sy box.top m.ty,
        .mulAdd m.sx box.right m.tx, .mulAdd m.sy box.bottom m.ty⟩)
      none)

end Matrix

/-- A coordinate system in which rectangles are compared. -/
inductive Base where
  | current
  | origin
  | turned (parent : Base) (matrix : Matrix)
  | warped (parent : Base) (matrix : Matrix) (warp : Symbol)

/-- A base, and the upright transforms made since. Keeping those apart from a rotation lets
rectangles under the rotation be compared. -/
structure Frame where
  base : Base
  matrix : Matrix

def Base.same (a : Base) : Base → Bool :=
  Base.rec
    (fun b => Base.rec true false (fun _ _ _ => false) (fun _ _ _ _ => false) b)
    (fun b => Base.rec false true (fun _ _ _ => false) (fun _ _ _ _ => false) b)
    (fun _ m parent b => Base.rec false false (fun q n _ => m.same n ⊓ parent q) (fun _ _ _ _ => false) b)
    (fun _ m s parent b =>
      Base.rec false false (fun _ _ _ => false) (fun q n t _ => Nat.beq s t ⊓ m.same n ⊓ parent q) b)
    a

def Base.isUpright (base : Base) : Bool :=
  Base.rec true true (fun _ m parent => m.isUpright ⊓ parent) (fun _ _ _ _ => false) base

namespace Frame

def current : Frame := ⟨.current, .identity⟩
def origin : Frame := ⟨.origin, .identity⟩

def isUpright (frame : Frame) : Bool := frame.matrix.isUpright ⊓ frame.base.isUpright

/-- Multiplies the upright part back into the rotation. -/
def collapse (frame : Frame) : Frame :=
  match frame.base with
  | .turned parent turn => turn.times frame.matrix (fun m => ⟨parent, m⟩) frame
  | _ => frame

def identical (f g : Frame) : Bool := f.matrix.same g.matrix ⊓ f.base.same g.base

def same (f g : Frame) : Bool := identical f g ⊔ identical f.collapse g.collapse

def concat (frame : Frame) (m : Matrix) : Frame :=
  let apart : Frame := ⟨.turned frame.base frame.matrix, m⟩
  pick m.isIdentity frame
    (pick m.isUpright (frame.matrix.times m (fun n => ⟨frame.base, n⟩) apart)
      (frame.collapse.matrix.times m (fun n => ⟨.turned frame.collapse.base n, .identity⟩) apart))

def transform (frame : Frame) : Transform → Frame
  | .concat m => frame.concat m
  | .set m => origin.concat m
  | .warp symbol => ⟨.warped frame.base frame.matrix symbol, .identity⟩

end Frame

end

end Muskia
