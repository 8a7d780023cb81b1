import Cutfree

theorem mine (p q : Prop) : (p ↔ q) ↔ p ∧ q ∨ ¬p ∧ ¬q := by grind

theorem order (a b : Nat) (h : a < b) : (a < b → b = 1) ↔ b = 1 := by simp [h]

#cutfree_export "mine.nd" mine order
