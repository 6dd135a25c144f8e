import Muskia.Check.Normalize
/-!
# Checking only what changed

A patch says where two pictures differ. It is a hint: its type ties it to both pictures, and a bad
one can only make the check fail.
-/

namespace Muskia

noncomputable section

/-- What holds at some place in a picture. -/
structure Known where
  /-- Nothing so far has rotated, skewed or flipped the canvas. -/
  upright : Bool
  /-- The matrix is that at the start of playback. -/
  atOrigin : Bool
  /-- All inside the clip is transparent. -/
  onTransparent : Bool

def Known.start : Known := ⟨true, true, false⟩
def Known.inLayer (known : Known) : Known := ⟨known.upright, known.atOrigin, true⟩
def Known.nothing : Known := ⟨false, false, false⟩

structure Known.Holds {R : Type} [Scalar R] (known : Known) (w : World R) (canvas : w.Canvas)
    (image : w.Image) : Prop where
  upright : known.upright = true →
    w.upright canvas.view.current = true ∧ w.upright canvas.view.origin = true
  atOrigin : known.atOrigin = true → canvas.view.current = canvas.view.origin
  onTransparent : known.onTransparent = true → ∀ p, canvas.clip p = true → image p = .transparent

/-- Wherever `known` holds, `a` and `b` leave the same image. They also leave the same canvas state,
unless they come `last` before a Restore. -/
def Agree (known : Known) (last : Bool) (a b : Cmd) : Prop :=
  ∀ (R : Type) [Scalar R] (w : World R) (canvas : w.Canvas) (image : w.Image),
    known.Holds w canvas image →
      a.paint w canvas image = b.paint w canvas image ∧
        (last = false → a.after w canvas = b.after w canvas)

/-- The checker: whether two runs of commands have the same normal form. -/
def check (known : Known) (a b : Cmd) : Bool :=
  let here : CanvasState := ⟨pick known.atOrigin .origin .current, []⟩
  (a.build known.upright known.onTransparent here .nil).same [] (b.build known.upright known.onTransparent here .nil) []

/-- Whether all changes to the canvas state that outlast the command are of the allowed kinds. -/
def Cmd.changesOnly (transforms : Transform → Bool) (clips : Bool) (cmd : Cmd) : Bool :=
  Cmd.rec true (fun _ _ => both) transforms (fun _ _ => clips) (fun _ _ => true) (fun _ _ => true)
    (fun _ _ _ => true) (fun _ _ _ => true) cmd

def Cmd.keepsState (cmd : Cmd) : Bool := cmd.changesOnly (fun _ => false) false

def Transform.isUpright : Transform → Bool
  | .concat m | .set m => m.isUpright
  | .warp _ => false

def Paint.clears : Paint → Bool
  | ⟨.fill, _, alpha, [], .porterDuff .one .zero⟩ => Nat.beq alpha Num.zero
  | ⟨.fill, _, _, _, .porterDuff .zero .zero⟩ => true
  | _ => false

def Cmd.leavesTransparent (cmd : Cmd) : Bool → Bool :=
  Cmd.rec id (fun _ _ first second onTransparent => second (first onTransparent)) (fun _ => id) (fun _ _ => id)
    (fun shape paint _ => shape.same .everywhere ⊓ paint.clears) (fun _ _ _ => false)
    (fun _ _ _ _ => false) (fun _ _ _ _ => false) cmd

def Known.after (known : Known) (cmd : Cmd) : Known where
  upright := known.upright ⊓ cmd.changesOnly Transform.isUpright true
  atOrigin := known.atOrigin ⊓ cmd.changesOnly (fun _ => false) true
  onTransparent := cmd.leavesTransparent known.onTransparent

def Known.implies (strong weak : Known) : Bool :=
  ((!weak.upright) ⊔ strong.upright) ⊓ ((!weak.atOrigin) ⊔ strong.atOrigin) ⊓
    ((!weak.onTransparent) ⊔ strong.onTransparent)

inductive Patch : Cmd → Cmd → Type where
  | same {a : Cmd} : Patch a a
  /-- Left to `check`. -/
  | changed {a b : Cmd} : Patch a b
  /-- Checked in a lemma of its own, which keeps the kernel's memory small. -/
  | proved {known : Known} {last : Bool} {a b : Cmd} (proof : Agree known last a b) : Patch a b
  | seq {a b c d : Cmd} (first : Patch a b) (second : Patch c d) : Patch (.seq a c) (.seq b d)
  | save {a b : Cmd} (body : Patch a b) : Patch (.save a) (.save b)
  | saveLayer {layer : LayerPaint} {a b : Cmd} (body : Patch a b) :
    Patch (.saveLayer layer a) (.saveLayer layer b)
  | foreign {content : Symbol} {a b : Cmd} (body : Patch a b) :
    Patch (.foreign content a) (.foreign content b)

def Patch.checks {a b : Cmd} (patch : Patch a b) : Known → Bool → Bool :=
  Patch.rec (motive := fun _ _ _ => Known → Bool → Bool)
    (fun _ _ => true)
    (fun {a b} known last => (last ⊔ a.keepsState ⊓ b.keepsState) ⊓ check known a b)
    (fun {needed onlyLast _ _} _ known last => known.implies needed ⊓ ((!onlyLast) ⊔ last))
    (fun {a _ _ _} _ _ first second known last => first known false ⊓ second (known.after a) last)
    (fun _ body known _ => body known true)
    (fun _ body known _ => body known.inLayer true)
    (fun _ body _ _ => body .nothing true)
    patch

end

end Muskia
