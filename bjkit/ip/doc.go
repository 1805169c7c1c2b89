// Package ip holds integer and mixed-integer linear programs, and gets them in and out.
//
// A [Problem] comes from typed text ([Parse]), from a CPLEX-LP or MPS file
// ([ReadFile]), from Go code ([Builder]) or from gonum ([FromMatrices]). It goes
// out through [Problem.WriteFile] and [Problem.Matrices]. [ReadScenarioFile]
// reads other right-hand sides for it from a spreadsheet's CSV file, and
// [ReadTableFile] any other table.
//
// Numbers are exact, and storage is sparse. A reader never guesses silently:
// where input could mean two things it returns a [Warning] or a [ReadError]
// that names the file, the line and the cause. Reading takes time and memory in
// proportion to the input, up to [MaxFileSize] and the limits listed with it.
package ip
