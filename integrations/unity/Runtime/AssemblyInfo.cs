using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Cardo.Editor")]
