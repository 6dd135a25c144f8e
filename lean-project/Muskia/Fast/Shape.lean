import Muskia.Fast.Geometry
import Muskia.Spec.Edge
/-!
# Shapes and their ranges for the kernel
-/

namespace Muskia

noncomputable section

def Matrix.largest' (m : Matrix) : Num := (m.sx.abs'.max m.sy.abs').max (m.kx.abs'.max m.ky.abs')

def Matrix.inRange' (m : Matrix) : Bool :=
  let isScale (n : Num) := Nat.ble (0.0009765625 : Num) n ⊓ Nat.ble n (1024 : Num)
  let determinant := (m.sx.mul m.sy).sub (m.kx.mul m.ky)
  Nat.ble (m.tx.abs'.max m.ty.abs') (65536 : Num) ⊓
    pick m.isScale' (isScale m.sx.abs' ⊓ isScale m.sy.abs')
      (isScale m.largest' ⊓ Nat.ble (m.largest'.mul m.largest') (Num.mul 64 determinant.abs'))

def Space.inRange' (space : Space) : Bool :=
  space.matrix.inRange' ⊓ Nat.ble (List.rec (nat_lit 0) (fun _ _ => Nat.succ) space.rounded) (nat_lit 64)

def Rect.inRange' (box : Rect) (m : Matrix) (limit : Num) : Bool :=
  Nat.ble box.left box.right ⊓ Nat.ble box.top box.bottom ⊓
    box.within' ⟨Num.neg 1e12, Num.neg 1e12, 1e12, 1e12⟩ ⊓ (m.map' box).within' ⟨limit.neg, limit.neg, limit, limit⟩

def Matrix.rectLimit' (m : Matrix) : Num := pick m.keepsRects' 67108864 131072

def Shape.inRange' (shape : Shape) (m : Matrix) : Bool :=
  match shape.outline with
  | .rect | .atLeast _ => shape.box.inRange' m m.rectLimit'
  | .stroke _ width => shape.box.inRange' m 131072 ⊓ Nat.blt Num.one (width.mul m.largest')
  | _ => shape.box.inRange' m 131072

def LayerPaint.inRange' (l : LayerPaint) (m : Matrix) : Bool :=
  Option.rec true (·.inRange' m m.rectLimit') l.bounds ⊓ Option.rec true (fun _ => m.isUpright') l.imageFilter

def Shape.hull' (shape : Shape) (m : Matrix) : Rect :=
  let box := m.map' shape.box
  let near := box.inset' (.neg 2) (.neg 2)
  Outline.rec box (fun _ _ _ => box) (fun _ => box) (fun _ _ => box) (fun _ => box) near near
    (fun _ => .everywhere) (fun _ => .everywhere) shape.outline

def Shape.drifts' (shape : Shape) (m : Matrix) : Bool :=
  Edge.rec false false (match shape.outline with | .rect => !m.keepsRects' | _ => true) false shape.edge

def Shape.reach' (shape : Shape) (m : Matrix) (window : Rect) (sharp : Bool) : Rect :=
  pick (sharp ⊔ !shape.drifts' m) (shape.hull' m) ((shape.hull' m).widenedIn' window)

def Shape.cores' (shape : Shape) (m : Matrix) : List Rect :=
  let add (box : Rect) (rest : List Rect) := pick box.isEmpty' rest (m.map' box :: rest)
  pick m.keepsRects'
    (match shape.outline with
      | .rect | .atLeast _ => add shape.box []
      | .rrect _ rx ry => add (shape.box.inset' rx .zero) <| add (shape.box.inset' .zero ry) <|
        add (shape.box.inset' (rx.mul 0.3125) (ry.mul 0.3125)) []
      | _ => [])
    []

def Shape.boxFromCorner' (shape : Shape) : Rect :=
  ⟨shape.box.left.sub shape.corner.1, shape.box.top.sub shape.corner.2,
    shape.box.right.sub shape.corner.1, shape.box.bottom.sub shape.corner.2⟩

def Shape.matrixToCorner' (shape : Shape) (m : Matrix) : Matrix :=
  m.times' ⟨.one, .zero, shape.corner.1, .zero, .one, shape.corner.2⟩

def Outline.roundBox' (outline : Outline) (box : Rect) (m : Matrix) : Option RoundBox :=
  match outline with
  | .rrect radii rx _ =>
    let radius := m.sx.mul rx
    pick (Nat.beq radii (nat_lit 0) ⊓ m.isUpright' ⊓ Nat.beq m.sx m.sy)
      (some ⟨(m.map' box).inset' radius radius, Nat.sub radius Num.bias⟩) none
  | _ => none

def Shape.isScanned' (shape : Shape) (m : Matrix) : Bool :=
  match shape.outline, shape.edge with
  | .image _, .softPath => true
  | .rect, .hard | .rect, .softRect | .image _, _ => !m.keepsRects'
  | .rect, _ => !(m.keepsRects' ⊓ (m.map' shape.box).isWhole')
  | .glyphs, _ | .atLeast _, _ => false
  | _, _ => true

def Shape.isFar' (shape : Shape) (m : Matrix) : Bool :=
  !(m.map' shape.box).within' ⟨.neg 2730, .neg 2730, 2730, 2730⟩

def Shape.isSameRoundRect' (a b : Shape) (m n : Matrix) : Bool :=
  match a.outline, b.outline with
  | .rrect s x y, .rrect t x' y' =>
    Nat.beq s t ⊓ Nat.beq x x' ⊓ Nat.beq y y' ⊓ m.same n ⊓ a.box.within' b.box ⊓ b.box.within' a.box ⊓
      m.keepsRects' ⊓ (m.map' a.box).isWhole'
  | _, _ => false

def ClipStep.leaves' (outline : Shape) (m : Matrix) (pixels : Rect) : ClipStep → Bool
  | .complex shape space false _ =>
    exist pixels.within' (shape.cores' space.matrix) ⊔ shape.isSameRoundRect' outline space.matrix m ⊓ !outline.drifts' m
  | .complex shape space true _ => (pixels.meet' (shape.hull' space.matrix).roundOut').isEmpty'
  | _ => true

end

variable {shape other : Shape} {box : Rect} {m n : Matrix} {space : Space} {l : LayerPaint} {limit : Num} {sharp : Bool}

@[simp] theorem Matrix.largest_eq : m.largest = m.largest' := by by_unfolding [largest, largest']
@[simp] theorem Matrix.inRange_eq : m.inRange = m.inRange' := by by_unfolding [inRange, inRange']
@[simp] theorem Matrix.rectLimit_eq : m.rectLimit = m.rectLimit' := by by_unfolding [rectLimit, rectLimit']
@[simp] theorem Rect.inRange_eq : box.inRange m limit = box.inRange' m limit := by by_unfolding [inRange, inRange', around]

@[simp] theorem Space.inRange_eq : space.inRange = space.inRange' := by
  have length (steps : List FloatStep) : List.rec (nat_lit 0) (fun _ _ => Nat.succ) steps = steps.length := by
    induction steps <;> simp_all
  by_unfolding [inRange, inRange', length]

@[simp] theorem LayerPaint.inRange_eq : l.inRange m = l.inRange' m := by
  obtain ⟨_ | _, _ | _, _, _, _⟩ := l <;> simp [inRange, inRange']

@[simp] theorem Outline.roundBox_eq {outline : Outline} : outline.roundBox box m = outline.roundBox' box m := by
  cases outline <;> by_unfolding [roundBox, roundBox', Num.zero]

namespace Shape

@[simp] theorem inRange_eq : shape.inRange m = shape.inRange' m := by
  obtain ⟨⟨⟩, _, _⟩ := shape <;> by_unfolding [inRange, inRange']

@[simp] theorem hull_eq : shape.hull m = shape.hull' m := by obtain ⟨⟨⟩, _, _⟩ := shape <;> simp [hull, hull']
@[simp] theorem drifts_eq : shape.drifts m = shape.drifts' m := by obtain ⟨⟨⟩, ⟨⟩, _⟩ := shape <;> simp [drifts, drifts']
@[simp] theorem reach_eq : shape.reach m box sharp = shape.reach' m box sharp := by simp [reach, reach']

@[simp] theorem cores_eq : shape.cores m = shape.cores' m := by
  have add (box : Rect) (rest : List Rect) : ((box :: rest).filter (!·.isEmpty')).map m.map' =
      if box.isEmpty' then (rest.filter (!·.isEmpty')).map m.map' else m.map' box :: (rest.filter (!·.isEmpty')).map m.map' := by
    cases h : box.isEmpty' <;> simp [h]
  obtain ⟨⟨⟩, _, _⟩ := shape <;> simp [cores, cores', add]

@[simp] theorem boxFromCorner_eq : shape.boxFromCorner = shape.boxFromCorner' := by simp [boxFromCorner, boxFromCorner']

@[simp] theorem matrixToCorner_eq : shape.matrixToCorner m = shape.matrixToCorner' m := by
  simp [matrixToCorner, matrixToCorner', Matrix.translation]

@[simp] theorem isScanned_eq : shape.isScanned m = shape.isScanned' m := by
  obtain ⟨⟨⟩, ⟨⟩, _⟩ := shape <;> simp [isScanned, isScanned']

@[simp] theorem isFar_eq : shape.isFar m = shape.isFar' m := by simp [isFar, isFar', Rect.around]

@[simp] theorem isSameRoundRect_eq : shape.isSameRoundRect other m n = shape.isSameRoundRect' other m n := by
  obtain ⟨⟨⟩, _, _⟩ := shape <;> try rfl
  obtain ⟨⟨⟩, _, _⟩ := other <;> by_unfolding [isSameRoundRect, isSameRoundRect']

end Shape

@[simp] theorem ClipStep.leaves_eq {step : ClipStep} : step.leaves shape m box = step.leaves' shape m box := by
  obtain ⟨_, _, _ | _, _⟩ | _ | _ := step <;> by_unfolding [leaves, leaves']

end Muskia
