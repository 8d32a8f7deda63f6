using Facet.Cli;
using Hosting;

FasterBuild.TryHandOver(args);
return ProcessSetup.Run("facet", ProcessSetup.UsualStack, () => Launcher.Run(args));
