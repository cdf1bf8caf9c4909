(* Usage: compare PRINT_RUNS ARGUMENT...

   Starts PRINT_RUNS, gives each of its inputs to the extracted model, and requires the same states
   in the same order. *)

let fail format = Printf.ksprintf (fun message -> prerr_endline message; exit 1) format
let next_line channel = try Some (input_line channel) with End_of_file -> None

(* At 0 the runs, and at n how often rule n fired. *)
let counts = Array.make 15 0

let rec compare_states channel ~run juxt ~before ~fired state =
  let next = Model.step juxt state in
  let expected = Notation.write_state ~fired state ~next in
  (match next_line channel with
  | Some line when String.equal line expected -> ()
  | line ->
      fail "The C++ differs from the model.\n  input:  %s\n  before: %s\n  model:  %s\n  C++:    %s"
        run before expected
        (Option.value line ~default:"(its output ends here)"));
  counts.(fired) <- counts.(fired) + 1;
  match next with
  | Some (rule, state) ->
      compare_states channel ~run juxt ~before:expected ~fired:(Notation.int_of_nat rule) state
  | None -> ()

let rec compare_runs channel ~previous =
  match next_line channel with
  | None -> ()
  | Some run -> (
      match Notation.read_run run with
      | None ->
          fail "The C++ goes on where the model ends.\n  input:  %s\n  C++:    %s" previous run
      | Some (juxt, tokens) ->
          compare_states channel ~run juxt ~before:"(nothing)" ~fired:0 (Model.start tokens);
          compare_runs channel ~previous:run)

let () =
  let command = Array.sub Sys.argv 1 (Array.length Sys.argv - 1) in
  if command = [||] then fail "usage: compare PRINT_RUNS ARGUMENT...";
  let channel = Unix.open_process_args_in command.(0) command in
  compare_runs channel ~previous:"(none)";
  if Unix.close_process_in channel <> Unix.WEXITED 0 then fail "%s failed." command.(0);
  for rule = 1 to 14 do
    if counts.(rule) = 0 then fail "Rule %d never fired, so these inputs do not test it." rule
  done;
  Printf.printf "The C++ and the model agree on %d states in %d runs.\n"
    (Array.fold_left ( + ) 0 counts) counts.(0)
