import Cutfree

/-! Theorems that cannot be exported, among some that can. -/

axiom cheat (p : Prop) : p
structure Box (p : Prop) : Prop where
  content : p
def three := 3

theorem first (p : Prop) : p → p := id
theorem arithmetic (a : Nat) (q : Prop) : a < a → q := fun h => absurd h (Nat.lt_irrefl a)
theorem assumed (p : Prop) : p ∨ p := Or.elim (.inl (cheat p) : p ∨ p) .inl .inr
theorem instantiated (P : Nat → Prop) (h : ∀ n, P n) : P 0 := h 0
theorem witnessed (P : Nat → Prop) (h : P 0) : ∃ n, P n := ⟨0, h⟩
theorem rewritten (P : Nat → Prop) (a b : Nat) (h : a = b) (k : P a) : P b := h ▸ k
theorem computed : 2 < 3 := by decide
theorem boxed (p : Prop) (h : p) : Box p := ⟨h⟩
theorem conditional (p q : Prop) [Decidable p] (h : p) (k : q) : if p then q else p := by simp [h, k]
private theorem hidden (F1 P0 : Prop) (h : P0 := by assumption) : F1 → P0 := fun _ => h
theorem «a "b" c» (p q : Prop) [Decidable p] (h : p = q) : ¬q ∨ p := by
  subst h
  exact (Decidable.em p).symm

#cutfree_export "some.nd" first arithmetic assumed instantiated witnessed rewritten computed boxed
  conditional three missing hidden «a "b" c» first
#cutfree_export "some.nd" three
