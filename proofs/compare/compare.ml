(* Compares the C++ with one of the extracted models. *)

let usage () =
  Subject.fail
    "usage: compare_with_model machine PRINT_RUNS all LEVELS LENGTH\n\
    \       compare_with_model machine PRINT_RUNS random SEED RUNS\n\
    \       compare_with_model resolver ANSWER all LENGTH\n\
    \       compare_with_model resolver ANSWER random SEED TABLES\n\
    \       compare_with_model expected ANSWER all LENGTH\n\
    \       compare_with_model expected ANSWER random SEED TABLES\n\
    \       compare_with_model printer ANSWER all OPERATORS\n\
    \       compare_with_model printer ANSWER random SEED TABLES\n\
    \       compare_with_model lexer LOOK_INSIDE all STRINGS\n\
    \       compare_with_model lexer LOOK_INSIDE code GRAMMAR SUFFIX PATH...\n\
    \       compare_with_model text LOOK_INSIDE all OPERATORS\n\
    \       compare_with_model text LOOK_INSIDE random SEED TREES\n\
    \       compare_with_model condition LOOK_INSIDE MODEL_DIR"

let number text = match int_of_string_opt text with Some n when n >= 0 -> n | _ -> usage ()

let () =
  match List.tl (Array.to_list Sys.argv) with
  | "machine" :: (_ :: _ as command) -> Compare_machine.compare (Array.of_list command)
  | [ "resolver"; program; "all"; length ] ->
      Compare_resolver.compare_all program ~length:(number length)
  | [ "resolver"; program; "random"; seed; tables ] ->
      Compare_resolver.compare_random program ~seed:(number seed) ~tables:(number tables)
  | [ "expected"; program; "all"; length ] ->
      Compare_expected.compare_all program ~length:(number length)
  | [ "expected"; program; "random"; seed; tables ] ->
      Compare_expected.compare_random program ~seed:(number seed) ~tables:(number tables)
  | [ "printer"; program; "all"; size ] -> Compare_printer.compare_all program ~size:(number size)
  | [ "printer"; program; "random"; seed; tables ] ->
      Compare_printer.compare_random program ~seed:(number seed) ~tables:(number tables)
  | [ "lexer"; program; "all"; count ] -> Compare_lexer.compare_all program ~strings:(number count)
  | "lexer" :: program :: "code" :: name :: suffix :: paths ->
      Compare_lexer.compare_code program ~name ~suffix paths
  | [ "text"; program; "all"; size ] -> Compare_text.compare_all program ~size:(number size)
  | [ "text"; program; "random"; seed; trees ] ->
      Compare_text.compare_random program ~seed:(number seed) ~trees:(number trees)
  | [ "condition"; program; model_dir ] -> Condition.check program ~model_dir
  | _ -> usage ()
