import Muskia.Check.Same
import Muskia.Layer.Term
import Muskia.Model.World
import Muskia.Spec.Notation

open Muskia Muskia.Notation
noncomputable section

/-- A pixel, and Skia's premultiplied colour there. -/
structure Probe where
  (x y : Fin 65536)
  (r g b a : Nat)
  /-- On an edge: how much of it Skia covers with each shape alone, in 255ths, by the shape's box. -/
  coverage : Option (List (Rect × Nat))

/-- The layers whose bounds the semantics lets Skia honour or ignore. -/
def openBounds : Cmd → List Symbol → List Symbol
  | .seq first second, found => openBounds first (openBounds second found)
  | .save body, found | .saveLayer _ body, found => openBounds body found
  | .clip _ ⟨.atLeast key, _, _, _⟩, found => key :: found
  | _, found => found

/-- Whether some way of settling those passes the test. -/
def someWay (test : (Symbol → Bool) → Bool) : List Symbol → (Symbol → Bool) → Bool
  | [], honours => test honours
  | key :: rest, honours =>
    someWay test rest honours || someWay test rest fun s => !Nat.beq s key && honours s

def lookUp (table : List (Rect × Nat)) (shape : Shape) : Rat :=
  ((table.find? (·.fst.same shape.box)).map (·.snd)).getD 0 / (255 : Rat)

/-- One world gives Skia's colour at every probe. A program has one colour matrix and one mode beyond
Porter and Duff's, so it does not matter how their symbols are numbered. -/
def agrees (slack : Nat) (picture : Cmd) (mode : Model.Mode) (matrix : Model.ColorMatrix) (probes : List Probe) : Bool :=
  let isNear (honours : Symbol → Bool) (p : Probe) := Model.isNear slack p.r p.g p.b p.a
    (Model.pixel ⟨fun _ => mode, fun _ => matrix, honours, p.coverage.map lookUp⟩ picture p.x p.y)
  picture.inRange .start && someWay (probes.all <| isNear ·) (openBounds picture []) fun _ => true
