//! Names as Lean takes them: bare, in `«»`, or changed.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::support::{is_hidden, visible};

/// The tokens of Lean 4.33 that look like words, with those that `import Lean` adds.
const TOKENS: &str = "\
    Prop Sort StateRefT Type abbrev add_decl_doc assert_not_exists assert_not_imported at \
    attribute axiom bif binder_predicate break builtin_cbv_simproc builtin_cbv_simproc_decl \
    builtin_dsimproc builtin_dsimproc_decl builtin_grind_propagator builtin_initialize \
    builtin_simproc builtin_simproc_decl by by_elab calc catch cbv_eval cbv_simproc \
    cbv_simproc_decl class coinductive coinductive_fixpoint continue dbg_trace \
    declare_bitwise_int_theorems declare_bitwise_uint_theorems declare_command_config_elab \
    declare_command_config_elab_legacy declare_config_elab declare_config_elab_legacy \
    declare_core_config_elab declare_eval_bin declare_eval_bin_bitwise declare_eval_bin_bool_pred \
    declare_int_theorems declare_simp_like_tactic declare_sint_simprocs declare_syntax_cat \
    declare_term_config_elab declare_uint_simprocs declare_uint_theorems decreasing_by def \
    def_eval_config_item deprecated_module deprecated_syntax deriving do docs_to_verso dsimproc \
    dsimproc_decl elab elab_rules elab_stx_quot else end eval_prec eval_prio example exists export \
    extends finally for forall from fun generalizing grind_annotated grind_pattern \
    grind_propagator have haveI hiding idbg if import in include include_str inductive \
    inductive_fixpoint inferInstanceAs infix infixl infixr init_grind_norm init_quot initialize \
    instance leading_parser let letI let_delayed let_expr let_fun let_tmp local logNamedError \
    logNamedErrorAt logNamedWarning logNamedWarningAt macro macro_rules match match_expr matches \
    max_prec meta mod_cast mut mutual namespace nat_lit no_index nofun nomatch noncomputable \
    nonrec norm_cast_add_elim notation omit opaque open partial partial_fixpoint postfix prefix \
    private protected public recommended_spelling register_builtin_option \
    register_error_explanation register_grind_attr register_label_attr register_linter_set \
    register_option register_parser_alias register_simp_attr register_sym_dsimp register_sym_simp \
    register_sym_simp_attr register_tactic_tag renaming repeat reprove return run_cmd run_elab \
    run_meta scoped seal section set_library_suggestions set_option show show_panel_widgets \
    show_term show_term_elab simproc simproc_decl sorry structure suffices syntax tactic_alt \
    tactic_extension tactic_name tactic_tag termination_by test_extern then theorem throwError \
    throwErrorAt throwNamedError throwNamedErrorAt trailing_parser try unif_hint universe unless \
    unlock_limits unsafe unseal until using variable where while with with_annotate_term \
    with_weak_namespace without_expected_type";

static KEYWORDS: LazyLock<FxHashSet<&str>> = LazyLock::new(|| TOKENS.split(' ').collect());

/// A name with more components than this is not taken apart.
const MOST_COMPONENTS: usize = 16;

/// Whether Lean takes `c` for a letter: ASCII and Greek letters, other than `λ`, `Π` and `Σ`, and
/// signs such as `ℕ`.
fn is_letter(c: char) -> bool {
    let is_greek = matches!(c, 'α'..='ω' | 'Α'..='Ω') && !matches!(c, 'λ' | 'Π' | 'Σ');
    c.is_ascii_alphabetic() || c == '_' || is_greek || matches!(c, '\u{2100}'..='\u{214f}')
}

/// Whether a name has the form of an identifier. It may still be a keyword.
fn is_word(name: &str) -> bool {
    let is_part = |c| is_letter(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\'');
    name.starts_with(is_letter) && name.chars().all(is_part)
}

/// Whether a name means something to Lean or to its compiler, even in `«»`.
fn is_special(name: &str) -> bool {
    ["", "_", "_hyg", "_root_"].contains(&name)
        || ["_cstage", "_spec", "_elambda"].iter().any(|prefix| name.starts_with(prefix))
}

/// The nearest thing to `name` that can stand in `«»`.
pub(super) fn legal(name: &str) -> String {
    let text = name.replace(|c| c == '»' || is_hidden(c), "_");
    if is_special(&text) { format!("x{text}") } else { text }
}

/// A legal name as an identifier of one component.
pub(super) fn simple(name: &str) -> String {
    if is_word(name) && !KEYWORDS.contains(name) { name.into() } else { format!("«{name}»") }
}

/// A [`legal`] name as a dotted Lean identifier, or as a single component if it cannot be split at
/// its dots. Nor is it split if that would make a namespace of one of the `theorems`, since Lean
/// reserves names such as `t.eq_1` there.
pub(super) fn qualified(name: &str, theorems: &FxHashSet<&str>) -> String {
    let components = Vec::from_iter(name.split('.'));
    let is_component = |it: &&str| {
        it.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && !it.contains(char::is_whitespace)
            && !is_special(it)
    };
    let is_qualified = components.len() <= MOST_COMPONENTS
        && components.iter().all(is_component)
        && !name.match_indices('.').any(|(dot, _)| theorems.contains(&name[..dot]));
    if is_qualified {
        Vec::from_iter(components.into_iter().map(simple)).join(".")
    } else {
        simple(name)
    }
}

/// A comment that gives `name`, if it had to be changed to `changed`.
pub(super) fn original(name: &str, changed: &str) -> String {
    if name == changed {
        return String::new();
    }
    let inert = visible(name).replace("-/", "-\\u{2f}").replace("/-", "\\u{2f}-");
    format!(" /- {inert} -/")
}
