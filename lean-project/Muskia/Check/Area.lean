import Muskia.Check.Frame
/-!
# Areas

An area is the intersection of its limits. Two areas are compared by whether each implies the
other's limits, so the order of clips, repeated clips and implied clips make no difference.
-/

namespace Muskia

noncomputable section

inductive Extent where
  | inside (shape : Shape)
  | outside (shape : Shape)
  | stroke (pen : Symbol) (shape : Shape)
  /-- A layer's bounds, where they may keep more than `box`. -/
  | bounds (box : Rect) (mayIgnore : Bool) (boundsKey : Symbol)

structure Limit where
  frame : Frame
  extent : Extent

abbrev Area := List Limit

def Extent.same : Extent → Extent → Bool
  | .inside a, .inside b | .outside a, .outside b => a.same b
  | .stroke s a, .stroke t b => Nat.beq s t ⊓ a.same b
  | .bounds a false _, .bounds b false _ => a.same b
  | .bounds a true s, .bounds b true t => Nat.beq s t ⊓ a.same b
  | _, _ => false

namespace Limit

def same (a b : Limit) : Bool := a.extent.same b.extent ⊓ a.frame.same b.frame

/-- A rectangle, in the limit's base, that holds all of it. -/
def outerBounds (limit : Limit) : Option Rect :=
  match limit.extent with
  | .inside (.rect box) | .inside (.within _ box) => limit.frame.matrix.map box
  | _ => none

/-- A rectangle, in the limit's base, that it holds all of. -/
def innerBounds (limit : Limit) : Option Rect :=
  match limit.extent with
  | .inside (.rect box) | .bounds box _ _ => limit.frame.matrix.map box
  | _ => none

def nowhere : Limit := ⟨.current, .inside (.rect ⟨.zero, .zero, .zero, .zero⟩)⟩

end Limit

def Rect.apart (a b : Rect) : Bool :=
  Nat.ble a.right b.left ⊔ Nat.ble b.right a.left ⊔ Nat.ble a.bottom b.top ⊔ Nat.ble b.bottom a.top

namespace Area

/-- Narrows an area. A limit that keeps everything is left out. -/
def narrow (area : Area) (frame : Frame) (extent : Extent) : Area :=
  match extent with
  | .inside .everywhere => area
  | _ => ⟨frame, extent⟩ :: area

/-- Whether some rectangle that holds the area, in `base`, passes the test. -/
def hasOuterBounds (area : Area) (base : Base) (test : Rect → Bool) : Bool :=
  exist (fun limit => given limit.outerBounds test ⊓ limit.frame.base.same base) area

/-- Each side of a rectangle may be implied by a different limit. -/
def implies (area : Area) (limit : Limit) : Bool :=
  exist limit.same area ⊔ given limit.innerBounds fun box =>
    hasOuterBounds area limit.frame.base (fun hull => Nat.ble box.left hull.left) ⊓
    hasOuterBounds area limit.frame.base (fun hull => Nat.ble box.top hull.top) ⊓
    hasOuterBounds area limit.frame.base (fun hull => Nat.ble hull.right box.right) ⊓
    hasOuterBounds area limit.frame.base (fun hull => Nat.ble hull.bottom box.bottom)

def within (inner outer : Area) : Bool := every (implies inner) outer

def apart (a b : Area) : Bool :=
  exist (fun limit => given limit.outerBounds fun hull => hasOuterBounds b limit.frame.base hull.apart) a

def mutually (a b : Area) : Bool := (within a b ⊓ within b a) ⊔ (apart a a ⊓ apart b b)

/-- Draws under one clip differ in their first limit alone, and the kernel remembers the verdict on
the rest. So that is tried first. -/
def same (a b : Area) : Bool :=
  List.rec false (fun x xs _ => List.rec false (fun y ys _ => x.same y ⊓ mutually xs ys) b) a ⊔
    mutually a b

end Area

end

end Muskia
